// Package files changes the user's files without losing anything of them.
package files

import (
	"bytes"
	"cmp"
	"errors"
	"os"
	"path/filepath"

	"github.com/valueof-lang/valueof/grammar/source"
)

// Replace renames a finished copy over a file, so that a failure leaves it whole.
// Where that would lose an owner or a hard link it writes in place, and keeps the copy
// meanwhile. It follows a symbolic link and respects a read-only file.
func Replace(path string, data []byte) error {
	path, err := filepath.EvalSymlinks(path)
	if err != nil {
		return err
	}
	info, err := os.Stat(path)
	if err != nil {
		return err
	}
	if !info.Mode().IsRegular() || info.Mode().Perm()&0o200 == 0 {
		return source.NewError(source.Usage, source.Span{}, source.Msg("cannot replace %s: it is read-only, or no ordinary file", path))
	}
	if old, err := os.ReadFile(path); err == nil && bytes.Equal(old, data) {
		return nil
	}
	next, err := os.CreateTemp(filepath.Dir(path), ".valueof-*")
	if err != nil {
		return err
	}
	_, err = next.Write(data)
	renames := takesOver(next, info)
	switch err = cmp.Or(err, next.Sync(), next.Close()); {
	case err != nil:
	case renames:
		if err = os.Rename(next.Name(), path); err == nil {
			return nil
		}
	default:
		if err := os.WriteFile(path, data, 0); err != nil {
			return source.NewError(source.Usage, source.Span{}, source.Msg("cannot replace %s: %v; its text is in %s", path, err, next.Name()))
		}
	}
	return errors.Join(err, os.Remove(next.Name()))
}
