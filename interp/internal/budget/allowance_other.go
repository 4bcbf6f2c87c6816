//go:build !linux

package budget

import "math"

// allowance knows of no bound but the run's own on this system.
func allowance() int64 { return math.MaxInt64 }
