//go:build unix

package files

import (
	"os"
	"syscall"
)

// takesOver reports whether a new file can take an old one's place and lose nothing of it.
func takesOver(next *os.File, old os.FileInfo) bool {
	stat, ok := old.Sys().(*syscall.Stat_t)
	return ok && stat.Nlink == 1 && next.Chown(int(stat.Uid), int(stat.Gid)) == nil && next.Chmod(old.Mode()) == nil
}
