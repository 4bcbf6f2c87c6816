package budget

import (
	"fmt"
	"math"
	"os"
	"sync"
	"syscall"
)

// allowance returns the memory that a run can use before the kernel refuses or
// kills the process. Half of what there is goes to garbage and to stacks being copied.
func allowance() int64 { return max(min(physicalRoom(), addressRoom())/2, 8<<20) }

var physicalRoom = sync.OnceValue(func() int64 {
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
	return room
})

var addressLimit = sync.OnceValues(func() (int64, bool) {
	var limit syscall.Rlimit
	err := syscall.Getrlimit(syscall.RLIMIT_AS, &limit)
	return int64(limit.Cur), err == nil && limit.Cur < math.MaxInt64
})

// addressRoom is what ulimit -v leaves to the heap. It changes during a run, since
// the C library reserves addresses for each new thread.
func addressRoom() int64 {
	const nextReservations = 200 << 20 // a thread's, and the heap's next two
	limit, limited := addressLimit()
	if !limited {
		return math.MaxInt64
	}
	pages, _ := firstNumber("/proc/self/statm")
	return limit - pages*int64(os.Getpagesize()) + metric("/memory/classes/total:bytes") - nextReservations
}

func firstNumber(path string) (number int64, ok bool) {
	text, err := os.ReadFile(path)
	if err == nil {
		_, err = fmt.Sscan(string(text), &number)
	}
	return number, err == nil
}
