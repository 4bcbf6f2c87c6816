package budget

import (
	"errors"
	"fmt"
	"runtime"
	"runtime/metrics"
	"sync"

	"github.com/valueof-lang/valueof/grammar/source"
)

// ErrMemory is the cause of the error for a run that passed its memory limit.
var ErrMemory = errors.New("out of memory")

// Go cannot tell one goroutine's memory from another's. So a run is charged with all
// that the process has gained since a baseline, which overlapping runs share.
var process struct {
	sync.Mutex
	runs     int
	baseline int64
	// littered is set when a run has left much garbage, which is no part of a baseline.
	littered bool
}

// A gauge measures the memory of a run. It starts at the first poll, so that short
// runs never pay for it.
type gauge struct {
	started bool
	// allowed is what the system will give; collectAt, the use that forces a collection.
	allowed, collectAt int64
	used               int64
}

func metric(name string) int64 {
	sample := [...]metrics.Sample{{Name: name}}
	metrics.Read(sample[:])
	return int64(sample[0].Value.Uint64())
}

func inUse() int64 {
	return metric("/memory/classes/heap/objects:bytes") + metric("/memory/classes/heap/stacks:bytes")
}

func (g *gauge) measure() {
	process.Lock()
	defer process.Unlock()
	if g.allowed = allowance(); !g.started {
		if g.started = true; process.runs == 0 {
			if process.littered {
				runtime.GC()
			}
			process.baseline, process.littered = inUse(), false
		}
		process.runs++
	}
	now := inUse()
	process.baseline = min(process.baseline, now)
	g.used = now - process.baseline
}

// check ends the run unless it can have so many bytes more.
func (g *gauge) check(limit, more int64) {
	g.measure()
	if limit = min(limit, g.allowed); g.used+more <= max(limit, g.collectAt) {
		return
	}
	runtime.GC() // Garbage does not count.
	if g.measure(); g.used+more > limit {
		panic(g.exhausted(limit))
	}
	g.collectAt = g.used + limit/8 // A run close to its limit must not collect at every poll.
}

func (g *gauge) exhausted(limit int64) *source.Error {
	err := &source.Error{Kind: source.Limit, Cause: ErrMemory}
	err.Message = source.Msg("the run needs more memory than the limit of %s (--max-memory)", size(limit))
	if limit == g.allowed {
		err.Hints = []source.Message{source.Msg("the system allows this process no more")}
	}
	return err
}

func (g *gauge) close() {
	if g.started {
		process.Lock()
		defer process.Unlock()
		process.runs--
		process.littered = process.littered || g.used > 16<<20
	}
}

// Reserve ends the run if one object of this size could not fit in its memory.
func (b *Budget) Reserve(bytes int64) {
	b.CheckContext()
	b.memory.check(b.Memory, bytes)
}

func size(bytes int64) string {
	for i, unit := range []string{"GiB", "MiB", "KiB"} {
		if shift := 30 - 10*i; bytes >= 10<<shift || bytes%(1<<shift) == 0 {
			return fmt.Sprintf("%d %s", bytes>>shift, unit)
		}
	}
	return fmt.Sprintf("%d B", bytes)
}
