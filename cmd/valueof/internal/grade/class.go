package grade

import (
	"cmp"
	"context"
	"io"
	"os"
	"path"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"golang.org/x/text/unicode/norm"

	"github.com/valueof-lang/valueof/cmd/valueof/internal/suite"
	"github.com/valueof-lang/valueof/grammar/source"
)

// A Submission is what one student handed in: a path, or files that must be put together in a folder.
type Submission struct {
	Name    string
	path    string
	entries []entry
}

// At returns the submission at a path.
func At(path string) Submission { return Submission{Name: path, path: path} }

// place returns the file or folder of a submission. It unpacks the submission into scratch if it must.
func (s Submission) place(ctx context.Context, scratch string) (string, error) {
	if s.path != "" {
		all, _ := suite.Find([]string{s.path}, func(extension string) bool { return extension == ".zip" || isGradable(extension) })
		if len(all) == 0 || slices.ContainsFunc(all, func(path string) bool { return !isZip(path) }) {
			return s.path, nil
		}
		for _, path := range all {
			s.entries = append(s.entries, fileEntry(filepath.Base(path), path))
		}
	}
	return scratch, (&unpacking{ctx: ctx}).unpack(s.entries, scratch, 0)
}

// maxClassEntries bounds the zip of a whole class.
const maxClassEntries = 200_000

// Class returns a submission for each student in a folder or a zip, in the order of their names.
// They can be graded until done is called.
func Class(root string) (submissions []Submission, done func(), _ error) {
	entries, done, err := classEntries(root)
	if err != nil {
		return nil, nil, err
	}
	entries = withoutWrapper(slices.DeleteFunc(entries, func(e entry) bool { return isJunk(e.name) }), isZip(root))
	names, at := gradescopeNames(entries), map[string]int{}
	for _, e := range entries {
		first, rest, _ := strings.Cut(e.name, "/")
		if first == gradescopeIndex || first == "index.html" {
			continue
		}
		key, student, file := owner(first, rest == "")
		if _, known := at[key]; !known {
			at[key], submissions = len(submissions), append(submissions, Submission{Name: norm.NFC.String(cmp.Or(names[first], student))})
		}
		if rest != "" {
			file = rest
		}
		if !filepath.IsLocal(filepath.FromSlash(e.name)) {
			file = e.name // unpack refuses it.
		}
		e.name = file
		submissions[at[key]].entries = append(submissions[at[key]].entries, e)
	}
	if len(submissions) == 0 {
		done()
		return nil, nil, refusal(source.Msg("%s holds no submission", root))
	}
	slices.SortStableFunc(submissions, func(a, b Submission) int { return strings.Compare(sortKey(a.Name), sortKey(b.Name)) })
	return submissions, done, nil
}

// sortKey puts Álvaro beside Alba.
func sortKey(name string) string { return norm.NFD.String(strings.ToLower(name)) }

func classEntries(root string) (entries []entry, done func(), _ error) {
	if info, err := os.Stat(root); err != nil || !info.IsDir() {
		entries, archive, err := openZip(root, maxClassEntries)
		return entries, func() { _ = archive.Close() }, err // It is only read.
	}
	paths, err := suite.Find([]string{root}, func(string) bool { return true })
	for _, path := range paths {
		name, _ := filepath.Rel(root, path) // It is inside.
		entries = append(entries, fileEntry(filepath.ToSlash(name), path))
	}
	return entries, func() {}, err
}

// withoutWrapper takes away the one folder that an export puts around the class.
func withoutWrapper(entries []entry, zipped bool) []entry {
	if len(entries) == 0 {
		return nil
	}
	top, _, _ := strings.Cut(entries[0].name, "/")
	isExport := zipped || slices.ContainsFunc(entries, func(e entry) bool { return e.name == top+"/"+gradescopeIndex })
	if key, _, _ := owner(top, false); !isExport || key != top || top == ".." || slices.ContainsFunc(entries, func(e entry) bool { return !strings.HasPrefix(e.name, top+"/") }) {
		return entries
	}
	for i := range entries {
		entries[i].name = entries[i].name[len(top)+1:]
	}
	return entries
}

// layouts holds how each system names an entry of its export.
var layouts = []string{
	`^(?<student>.+?)_(?<id>\d+)_assignsubmission_(?:file|onlinetext)_?(?<file>.*)$`, // Moodle
	`^(?<student>[^_ ]+)_(?:(?i:late)_)?(?<id>\d+)_\d+_(?<file>.+)$`,                 // Canvas
	`^(?<file>[^ ]+) - (?<student>.+?)(?:\(\d+\))?(?<extension>\.\w+)$`,              // Google: interp - Ana Ruiz.rkt
	`^(?<student>.+ .+?) - (?<file>[^ ]+\.\w+)$`,                                     // Google: Ana Ruiz - interp.rkt
}

// owner reads the name of an entry of a class. Entries with the same key belong to one student.
func owner(name string, isFile bool) (key, student, file string) {
	for _, layout := range layouts {
		pattern := regexp.MustCompile(layout)
		if found := pattern.FindStringSubmatchIndex(name); found != nil {
			part := func(template string) string { return string(pattern.ExpandString(nil, template, name, found)) }
			return part("${student} ${id}"), part("${student}"), cmp.Or(part("${file}${extension}"), name)
		}
	}
	if isFile {
		return name, strings.TrimSuffix(name, path.Ext(name)), name
	}
	return name, name, name
}

const gradescopeIndex = "submission_metadata.yml"

// gradescopeNames returns the students of each folder of a Gradescope export.
func gradescopeNames(entries []entry) map[string]string {
	names := map[string]string{}
	at := slices.IndexFunc(entries, func(e entry) bool { return e.name == gradescopeIndex })
	if at < 0 {
		return names
	}
	file, err := entries[at].open()
	if err != nil {
		return names // The rows keep the names of their folders.
	}
	defer file.Close()
	index, _ := io.ReadAll(io.LimitReader(file, 64<<20))
	folder := ""
	for line := range strings.Lines(string(index)) {
		if line = strings.TrimRight(line, "\r\n"); strings.HasSuffix(line, ":") && line[0] != ' ' {
			folder = strings.TrimSuffix(line, ":")
		} else if name, found := strings.CutPrefix(line, "  - :name: "); found {
			names[folder] = strings.TrimPrefix(names[folder]+", "+strings.Trim(name, `"'`), ", ")
		}
	}
	return names
}
