package main

import (
	"os"
	"runtime"
	"runtime/debug"
	"runtime/metrics"
)

// paceCollector lets a small heap gather some garbage between collections, and holds
// a large one closer to its live size. Go's single ratio suits neither.
func paceCollector() {
	if os.Getenv("GOGC") == "" {
		pace(0)
	}
}

func pace(live uint64) {
	const headroom, smallestGoHeap = 24 << 20, 4 << 20
	debug.SetGCPercent(int(max(75, 100*headroom/max(live, smallestGoHeap))))
	// The cleanup of a fresh object runs after the next collection.
	runtime.AddCleanup(new([64]byte), func(struct{}) {
		sample := []metrics.Sample{{Name: "/gc/heap/live:bytes"}}
		metrics.Read(sample)
		pace(sample[0].Value.Uint64())
	}, struct{}{})
}
