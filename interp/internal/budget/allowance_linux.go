package budget

import (
	"fmt"
	"io/fs"
	"math"
	"os"
	"path"
	"slices"
	"strings"
	"sync"
	"syscall"
)

// allowance returns the memory that a run can use before the kernel refuses or
// kills the process. Half of what there is goes to garbage and to stacks being copied.
func allowance() int64 { return max(min(physicalRoom(), addressRoom())/2, 8<<20) }

var physicalRoom = sync.OnceValue(func() int64 {
	room := groupLimit(os.DirFS("/"))
	var machine syscall.Sysinfo_t
	if syscall.Sysinfo(&machine) == nil {
		room = min(room, int64(machine.Totalram)*int64(machine.Unit))
	}
	return room
})

// groupLimit returns the least memory limit of the process's own cgroup and those around it.
func groupLimit(root fs.FS) int64 {
	least := int64(math.MaxInt64)
	groups, _ := fs.ReadFile(root, "proc/self/cgroup") // Without it there is no limit to find.
	for line := range strings.Lines(string(groups)) {
		fields := strings.SplitN(strings.TrimSpace(line), ":", 3)
		mount, file := "sys/fs/cgroup", "memory.max"
		if len(fields) < 3 || fields[1] != "" && !slices.Contains(strings.Split(fields[1], ","), "memory") {
			continue
		} else if fields[1] != "" { // Version 1 has a tree for each controller.
			mount, file = "sys/fs/cgroup/memory", "memory.limit_in_bytes"
		}
		for group := path.Join("/", fields[2], file); group != "/"; {
			group = path.Dir(group)
			if limit, ok := firstNumber(root, path.Join(mount, group, file)); ok {
				least = min(least, limit)
			}
		}
	}
	return least
}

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
	pages, _ := firstNumber(os.DirFS("/"), "proc/self/statm")
	return limit - pages*int64(os.Getpagesize()) + metric("/memory/classes/total:bytes") - nextReservations
}

func firstNumber(root fs.FS, name string) (number int64, ok bool) {
	text, err := fs.ReadFile(root, name)
	if err == nil {
		_, err = fmt.Sscan(string(text), &number)
	}
	return number, err == nil
}
