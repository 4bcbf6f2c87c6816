// Package suite runs the #test cases of test files and language files, and reports
// on them. It serves both valueof test and the project's own go test.
package suite

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"github.com/valueof-lang/valueof/grammar"
	"github.com/valueof-lang/valueof/grammar/source"
)

// A Case is a #test of a file or, if Unreadable is set, a whole file that failed to load.
type Case struct {
	grammar.Case
	File       string
	Unreadable error
	// Skipped is set for a test of a Racket file that is no case.
	Skipped bool
	// Racket is set for a test of a Racket file. ErrorText is then the message that it expects, or its name.
	Racket bool
	// OfType is set for a test of a type checker.
	OfType    bool
	ErrorText string
}

// HoldsCases reports whether files with an extension are searched for cases.
func HoldsCases(extension string) bool { return extension == ".test" || extension == ".lang" }

// Find returns the files named, with each folder replaced by its files that have a
// wanted extension, which is given in lower case.
func Find(paths []string, wanted func(extension string) bool) ([]string, error) {
	var files []string
	for _, root := range paths {
		info, err := os.Stat(root)
		if err != nil && root != "-" {
			_, err = source.ReadFile(root) // It words the error.
			return nil, err
		}
		if root == "-" || !info.IsDir() {
			files = append(files, root)
			continue
		}
		root += string(filepath.Separator) // With it, a link to a folder is followed.
		err = filepath.WalkDir(root, func(path string, entry fs.DirEntry, err error) error {
			extension := strings.ToLower(filepath.Ext(path))
			switch hidden := path != root && strings.HasPrefix(filepath.Base(path), "."); {
			case hidden && entry.IsDir():
				return fs.SkipDir
			case err != nil, !hidden && !entry.IsDir() && wanted(extension):
				files = append(files, path) // A folder that cannot be read fails as a file does.
			}
			return nil
		})
		if err != nil {
			return nil, err
		}
	}
	return files, nil
}

// Load returns the cases whose names match a pattern. A file that cannot be loaded
// becomes a failing case, so that it hides no other. Wrong options are an error.
// options.ReadFile reads every file.
func Load(files []string, options grammar.Options, pattern *regexp.Regexp) ([]Case, error) {
	if _, err := grammar.ParseString("", "0", grammar.Options{Language: options.Language, Env: options.Env, ReadFile: options.ReadFile}); isUsage(err) {
		return nil, err
	}
	var cases []Case
	for _, path := range files {
		found, err := casesOf(path, options)
		if err != nil {
			cases = append(cases, Case{Case: grammar.Case{Name: filepath.Base(path)}, File: path, Unreadable: err})
		}
		cases = append(cases, slices.DeleteFunc(found, func(c Case) bool { return !pattern.MatchString(c.Name) })...)
	}
	return cases, nil
}

func isUsage(err error) bool {
	fault, ok := errors.AsType[*source.Error](err)
	return ok && fault.Kind == source.Usage
}

func casesOf(path string, options grammar.Options) (cases []Case, _ error) {
	file, err := options.ReadFile(path)
	if err != nil {
		return nil, err
	}
	if IsRacket(strings.ToLower(filepath.Ext(path))) && !regexp.MustCompile(`(?m)^\s*#test\b`).MatchString(file.Whole().Text()) {
		return racketCases(file, options)
	}
	found, err := grammar.Cases(file, options)
	for _, c := range found {
		cases = append(cases, Case{Case: c, File: path})
	}
	return cases, err
}

// IsRacket reports whether an extension, in lower case, is one of Racket's.
func IsRacket(extension string) bool {
	return extension == ".rkt" || extension == ".scm" || extension == ".ss"
}

// IsProgram reports whether an extension is the name of a language.
func IsProgram(extension string) bool {
	return slices.ContainsFunc(grammar.Languages(), func(l *grammar.Language) bool { return "."+l.Name() == extension })
}
