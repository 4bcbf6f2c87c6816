package student

import (
	"context"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"golang.org/x/text/unicode/norm"

	"github.com/valueof-lang/valueof/cmd/valueof/internal/suite"
	"github.com/valueof-lang/valueof/grammar/source"
)

// Files is how the files of a submission are read.
type Files struct {
	Read func(path string) (*source.File, error)
	// Supplied holds the teacher's files. Each stands in for a missing one of its name.
	Supplied []string
}

// open reads a file that another requires. Like the student's own machine, it overlooks the case of a
// name. It also overlooks the number that a course's site adds to a file that is handed in again.
func (f Files) open(path string) (*source.File, error) {
	file, err := f.Read(path)
	if _, missing := os.Stat(path); err != nil && missing != nil {
		for _, other := range slices.Concat(filesIn(filepath.Dir(path)), f.Supplied) {
			name, wanted := norm.NFC.String(filepath.Base(other)), norm.NFC.String(filepath.Base(path))
			if strings.EqualFold(name, wanted) || strings.EqualFold(regexp.MustCompile(`(-\d+| ?\(\d+\))\.`).ReplaceAllString(name, "."), wanted) {
				return f.Read(other)
			}
		}
	}
	return file, err
}

func filesIn(folder string) (paths []string) {
	entries, _ := os.ReadDir(folder) // A folder that cannot be read has none.
	for _, entry := range entries {
		paths = append(paths, filepath.Join(folder, entry.Name()))
	}
	return paths
}

// IsRacket reports whether a path is that of a Racket file.
func IsRacket(path string) bool { return suite.IsRacket(strings.ToLower(filepath.Ext(path))) }

func matches(pattern, text string) bool { return regexp.MustCompile(pattern).MatchString(text) }

func isTest(path string) bool { return matches(`(?i)test|prueba|ejemplo`, filepath.Base(path)) }

// parsersBeside returns the parsers and desugarers that a file may lack.
func (f Files) parsersBeside(main string) (paths []string) {
	for _, path := range slices.Concat(filesIn(filepath.Dir(main)), f.Supplied) {
		path = filepath.Join(filepath.Dir(main), filepath.Base(path))
		if IsRacket(path) && path != filepath.Clean(main) && matches(`(?i)^(parser?|desugar)\.`, filepath.Base(path)) && !slices.Contains(paths, path) {
			paths = append(paths, path)
		}
	}
	return paths
}

// LoadAmong loads the one of a folder's Racket files that defines the entry.
func LoadAmong(ctx context.Context, paths []string, files Files, entry string) (*Racket, error) {
	var chosen *Racket
	var first error
	for _, path := range files.mains(paths) {
		r, err := Load(ctx, path, files, entry)
		switch {
		case err == nil && chosen != nil:
			r.Close()
			chosen.Close()
			return nil, unreachable(source.Msg("both %s and %s are interpreters; remove one, or name the other. A zip of many students goes after --class", chosen.path, path))
		case err == nil:
			chosen = r
		case first == nil || ctx.Err() != nil:
			first = err
		}
	}
	if chosen == nil {
		return nil, first
	}
	return chosen, nil
}

// mains narrows some files down to those that may hold the entry. It never leaves none.
func (f Files) mains(paths []string) []string {
	texts := map[string]string{}
	for _, path := range paths {
		if file, err := f.Read(path); err == nil {
			texts[path] = file.Whole().Text()
		}
	}
	isRequired := func(path string) bool {
		return slices.ContainsFunc(paths, func(other string) bool {
			return other != path && filepath.Dir(other) == filepath.Dir(path) && matches(`["/]`+regexp.QuoteMeta(strings.ToValidUTF8(filepath.Base(path), "?"))+`"`, texts[other])
		})
	}
	for _, unlikely := range []func(string) bool{
		isTest,
		func(path string) bool {
			return !matches(`(?i)\(define\s+\(?(r?interp|eval|value-of|run[\s)]|calc|ejecut)`, texts[path])
		},
		isRequired,
	} {
		if rest := slices.DeleteFunc(slices.Clone(paths), unlikely); len(rest) > 0 {
			paths = rest
		}
	}
	const most = 6
	return paths[:min(len(paths), most)]
}
