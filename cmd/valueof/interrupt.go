package main

import (
	"context"
	"os"
	"os/signal"
	"sync"
	"sync/atomic"
	"syscall"
	"time"
)

// interrupts turns Ctrl-C into the end of the current run, so that its output is kept
// and its place reported. Outside a run, Ctrl-C ends the process.
type interrupts struct {
	mutex  sync.Mutex
	cancel context.CancelFunc
	// survives is set at a prompt, which Ctrl-C never ends.
	survives bool
}

func (i *interrupts) watchInterrupts() {
	signals := make(chan os.Signal, 1)
	signal.Notify(signals, os.Interrupt, syscall.SIGTERM)
	go func() {
		for received := range signals {
			terminated.CompareAndSwap(false, received == syscall.SIGTERM)
			i.interrupt()
		}
	}()
}

// terminated is set by SIGTERM, which is like Ctrl-C but ends a prompt too.
var terminated atomic.Bool

func (i *interrupts) interrupt() {
	i.mutex.Lock()
	defer i.mutex.Unlock()
	var grace time.Duration
	if i.cancel != nil {
		i.cancel()
		grace = 2 * time.Second // A run that waits on a full pipe never sees its context.
	}
	if !i.survives || terminated.Load() {
		time.AfterFunc(grace, func() { exit(exitInterrupted) })
	}
}

// interruptible returns the context for the next run.
func (i *interrupts) interruptible() context.Context {
	i.mutex.Lock()
	defer i.mutex.Unlock()
	ctx, cancel := context.WithCancel(context.Background())
	i.cancel = cancel
	return ctx
}

func (i *interrupts) surviveInterrupts() {
	i.mutex.Lock()
	defer i.mutex.Unlock()
	i.survives = true
}
