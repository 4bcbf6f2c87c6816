package locale

import (
	"go/ast"
	"go/parser"
	"go/token"
	"io/fs"
	"path/filepath"
	"reflect"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"
)

// formats returns the first argument of every call of Msg in the project, and every
// help text of a flag, with its place.
func formats(t *testing.T) map[string]token.Position {
	found, files := map[string]token.Position{}, token.NewFileSet()
	err := filepath.WalkDir("../../..", func(path string, _ fs.DirEntry, err error) error {
		if filepath.Base(path) == "node_modules" {
			return fs.SkipDir
		}
		if err != nil || !strings.HasSuffix(path, ".go") || strings.HasSuffix(path, "_test.go") {
			return err
		}
		file, err := parser.ParseFile(files, path, nil, 0)
		if err != nil {
			return err
		}
		for node := range ast.Preorder(file) {
			if field, ok := node.(*ast.Field); ok && field.Tag != nil {
				for _, key := range []string{"help", "group"} {
					if text := reflect.StructTag(strings.Trim(field.Tag.Value, "`")).Get(key); text != "" {
						found[text] = files.Position(field.Pos())
					}
				}
			}
			if call, ok := node.(*ast.CallExpr); ok && callsMsg(call) {
				if literal, ok := call.Args[0].(*ast.BasicLit); ok {
					format, _ := strconv.Unquote(literal.Value) // It parsed.
					found[format] = files.Position(call.Pos())
				} else {
					t.Errorf("%s: the format of a message must be a literal", files.Position(call.Pos()))
				}
			}
		}
		return nil
	})
	if err != nil {
		t.Fatal(err)
	}
	return found
}

func callsMsg(call *ast.CallExpr) bool {
	name, _ := call.Fun.(*ast.Ident)
	if selector, ok := call.Fun.(*ast.SelectorExpr); ok {
		name = selector.Sel
	}
	return name != nil && name.Name == "Msg"
}

var placeholder = regexp.MustCompile(`%[a-z%]|--[a-z-]+`)

func TestEveryMessageIsTranslated(t *testing.T) {
	used, translations := formats(t), spanishMessages()
	for english, place := range used {
		spanish, ok := translations[english]
		if !ok {
			t.Errorf("%s: no translation of %q", place, english)
		} else if !slices.Equal(placeholder.FindAllString(english, -1), placeholder.FindAllString(spanish, -1)) {
			t.Errorf("%q and %q differ in their verbs or flags", english, spanish)
		}
	}
	for english := range translations {
		if _, ok := used[english]; !ok {
			t.Errorf("nothing says %q", english)
		}
	}
}

func TestNumbersAreNotGrouped(t *testing.T) {
	got := Spanish("more calls than the limit of %d (--max-steps)", []any{100000})
	if want := "más llamadas que el límite de 100000 (--max-steps)"; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}
