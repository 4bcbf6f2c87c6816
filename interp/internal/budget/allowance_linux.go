package budget

import (
	"fmt"
	"math"
	"os"
	"syscall"
)

// allowance returns the memory that a run can use before the kernel refuses or
// kills the process. Half of what there is goes to garbage, to stacks being
// copied and to the way Go reserves address space.
func allowance() int64 {
	room := int64(math.MaxInt64)
	for _, path := range []string{"/sys/fs/cgroup/memory.max", "/sys/fs/cgroup/memory/memory.limit_in_bytes"} {
		if limit, ok := firstNumber(path); ok {
			room = min(room, limit)
		}
	}
	var machine syscall.Sysinfo_t
	if syscall.Sysinfo(&machine) == nil {
		room = min(room, int64(machine.Totalram)*int64(machine.Unit))
	}
	var limit syscall.Rlimit
	if syscall.Getrlimit(syscall.RLIMIT_AS, &limit) == nil && limit.Cur < math.MaxInt64 {
		pages, _ := firstNumber("/proc/self/statm")
		room = min(room, int64(limit.Cur)-pages*int64(os.Getpagesize()))
	}
	return max(room/2, 8<<20)
}

func firstNumber(path string) (number int64, ok bool) {
	text, err := os.ReadFile(path)
	if err == nil {
		_, err = fmt.Sscan(string(text), &number)
	}
	return number, err == nil
}
