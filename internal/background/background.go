// Package background keeps count of the computations that may outlive their run, such as one
// division of huge numbers, so that a grader can wait for them before it times another program.
package background

import "sync"

// running is held for reading by each computation.
var running sync.RWMutex

// Go runs compute on a goroutine of its own.
func Go(compute func()) {
	running.RLock()
	go func() {
		defer running.RUnlock()
		compute()
	}()
}

// Wait returns when every computation that was started has ended.
func Wait() {
	running.Lock()
	defer running.Unlock()
}
