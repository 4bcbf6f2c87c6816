package budget

import (
	"math"
	"testing"
	"testing/fstest"
)

func TestTheProcessOwnGroupBoundsMemory(t *testing.T) {
	file := func(text string) *fstest.MapFile { return &fstest.MapFile{Data: []byte(text)} }
	root := fstest.MapFS{
		"sys/fs/cgroup/class/memory.max":                   file("500\n"),
		"sys/fs/cgroup/class/job/memory.max":               file("max\n"),
		"sys/fs/cgroup/class/small/memory.max":             file("70\n"),
		"sys/fs/cgroup/memory/memory.limit_in_bytes":       file("9000\n"),
		"sys/fs/cgroup/memory/class/memory.limit_in_bytes": file("300\n"),
	}
	for groups, want := range map[string]int64{
		"0::/class/job\n": 500, "0::/class/small\n": 70, "0::/\n": math.MaxInt64,
		"5:cpu:/class\n4:memory:/class\n": 300, "4:memory:/hidden/by/a/container\n": 9000,
	} {
		root["proc/self/cgroup"] = file(groups)
		if got := groupLimit(root); got != want {
			t.Errorf("in %q the limit is %d, want %d", groups, got, want)
		}
	}
}
