package background

import (
	"sync/atomic"
	"testing"
	"time"
)

func TestWaitOutlastsAComputation(t *testing.T) {
	var done atomic.Bool
	Go(func() {
		time.Sleep(20 * time.Millisecond)
		done.Store(true)
	})
	if Wait(); !done.Load() {
		t.Error("the computation still runs")
	}
}
