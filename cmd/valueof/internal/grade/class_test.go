package grade

import (
	"archive/zip"
	"bytes"
	"cmp"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

// zipOf takes names and contents in turn.
func zipOf(t *testing.T, files ...string) string {
	t.Helper()
	var data bytes.Buffer
	archive := zip.NewWriter(&data)
	for file := range slices.Chunk(files, 2) {
		w, err := archive.Create(file[0])
		if err == nil {
			_, err = w.Write([]byte(file[1]))
		}
		if err != nil {
			t.Fatal(err)
		}
	}
	if err := archive.Close(); err != nil {
		t.Fatal(err)
	}
	return data.String()
}

// unpacked returns a line for each student: the files, or why there are none.
func unpacked(t *testing.T, class string) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), "class.zip")
	err := os.WriteFile(path, []byte(class), 0o600)
	submissions, done, classErr := Class(path)
	if err = cmp.Or(err, classErr); err != nil {
		t.Fatal(err)
	}
	defer done()
	var lines []string
	for _, s := range submissions {
		line := s.Name + ":"
		if folder, err := s.place(t.Context(), t.TempDir()); err != nil {
			line += " " + err.Error()
		} else if err := fs.WalkDir(os.DirFS(folder), ".", func(path string, e fs.DirEntry, err error) error {
			if !e.IsDir() {
				line += " " + path
			}
			return err
		}); err != nil {
			t.Fatal(err)
		}
		lines = append(lines, line)
	}
	return strings.Join(lines, "\n")
}

func TestEachExportGivesARowForEachStudent(t *testing.T) {
	inner := zipOf(t, "p/interp.rkt", "", "__MACOSX/p/._interp.rkt", "")
	for system, c := range map[string]struct {
		files []string
		want  string
	}{
		"Moodle, in folders": {[]string{"Uno Dos_7_assignsubmission_file/t.zip", inner, "Árbol Tres_8_assignsubmission_file_/a.rkt", "", "__MACOSX/x", ""}, "Árbol Tres: a.rkt\nUno Dos: t/p/interp.rkt"},
		"Moodle, flat":       {[]string{"Uno Dos_7_assignsubmission_file_a.rkt", "", "Uno Dos_7_assignsubmission_file_b.rkt", "", "Uno Dos_9_assignsubmission_file_a.rkt", ""}, "Uno Dos: a.rkt b.rkt\nUno Dos: a.rkt"},
		"Canvas":             {[]string{"dosuno_LATE_12_345_a-1.rkt", "", "dosuno_LATE_12_346_b.rkt", "", "tres_13_347_t.zip", inner}, "dosuno: a-1.rkt b.rkt\ntres: t/p/interp.rkt"},
		"Google":             {[]string{"Taller/a - Uno Dos.rkt", "", "Taller/b - Uno Dos.rkt", "", "Taller/Tres Cuatro - a.rkt", ""}, "Tres Cuatro: a.rkt\nUno Dos: a.rkt b.rkt"},
		"Gradescope":         {[]string{"x_export/submission_5/a.rkt", "", "x_export/submission_metadata.yml", "submission_5:\n  :submitters:\n  - :name: Uno Dos\n    :sid: '1'\n"}, "Uno Dos: a.rkt"},
		"Windows":            {[]string{"Pe\xa4a\\a.rkt", "", "otro.rkt", ""}, "otro: otro.rkt\nPeña: a.rkt"},
	} {
		if got := unpacked(t, zipOf(t, c.files...)); got != c.want {
			t.Errorf("%s:\n%s\nwant\n%s", system, got, c.want)
		}
	}
}

func TestABadArchiveCostsOnlyItsOwnRow(t *testing.T) {
	var many []string
	for i := range maxEntries + 1 {
		many = append(many, fmt.Sprint(i), "")
	}
	var huge bytes.Buffer
	archive := zip.NewWriter(&huge)
	if _, err := archive.CreateRaw(&zip.FileHeader{Name: "a.rkt", UncompressedSize64: maxBytes + 1}); cmp.Or(err, archive.Close()) != nil {
		t.Fatal("cannot make the zip")
	}
	for says, bad := range map[string]string{
		"leaves its folder":       zipOf(t, "../../a.rkt", ""),
		"more entries":            zipOf(t, many...),
		"larger than the limit":   huge.String(),
		"nested deeper":           zipOf(t, "a.zip", zipOf(t, "b.zip", zipOf(t, "c.zip", zipOf(t, "a.rkt", "")))),
		"cannot be read as a zip": "no zip",
	} {
		if got := unpacked(t, zipOf(t, "bad.zip", bad, "good/a.rkt", "")); !strings.Contains(got, says) || !strings.HasSuffix(got, "\ngood: a.rkt") {
			t.Errorf("it should say %q:\n%s", says, got)
		}
	}
}
