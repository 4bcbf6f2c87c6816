// Package sllgen reads the lexical specification and the grammar in a student's
// interpreter, as data, and judges them as SLLGEN would. Nothing in the file is run.
package sllgen

import (
	"path/filepath"
	"slices"
	"strings"

	"github.com/valueof-lang/valueof/grammar/source"
	"github.com/valueof-lang/valueof/internal/racket"
)

// maxFiles bounds the files that are searched for one grammar.
const maxFiles = 32

// A Reader reads a file that another requires or loads.
type Reader func(path string) (*source.File, error)

// A finder holds what it has seen of the files so far, in order.
type finder struct {
	pending []string
	seen    []string
	calls   []racket.Datum
	lists   []namedList
}

// A namedList is a quoted list, and the name that define gives it, if any.
type namedList struct {
	name string
	racket.Datum
}

// find returns the lexical specification and the grammar of a file, or the grammar of a name.
func find(file *source.File, name string, read Reader) (lexical, grammar racket.Datum, err error) {
	f := &finder{seen: []string{filepath.Clean(file.Name())}}
	if err := f.search(file); err != nil {
		return lexical, grammar, err
	}
	for lexical, grammar = f.choose(name); lexical.Kind != racket.List || grammar.Kind != racket.List; lexical, grammar = f.choose(name) {
		if len(f.pending) == 0 {
			break
		}
		path := f.pending[0]
		f.pending = f.pending[1:]
		if other, err := read(path); err == nil { // The grammar may well be in another.
			if err := f.search(other); err != nil {
				return lexical, grammar, err
			}
		}
	}
	at := file.Whole().Slice(0, 0)
	switch {
	case grammar.Kind != racket.List && name != "":
		return lexical, grammar, source.NewError(source.Syntax, at, source.Msg("this file defines no grammar named %s", name), f.grammarNames())
	case grammar.Kind != racket.List:
		return lexical, grammar, &source.Error{
			Kind: source.Syntax, Span: at, Message: source.Msg("no SLLGEN grammar was found in this file, or in those that it requires"),
			Hints: []source.Message{source.Msg("a grammar is a quoted list of productions: %s", `(define grammar '((program (expression) a-program) …))`)},
		}
	case lexical.Kind != racket.List:
		return lexical, grammar, source.NewError(source.Syntax, grammar.Span.Slice(0, 1), source.Msg("no lexical specification was found for this grammar"))
	}
	return lexical, grammar, nil
}

func (f *finder) grammarNames() source.Message {
	var names []string
	for _, list := range f.lists {
		if list.name != "" && looksLikeGrammar(list.Datum) {
			names = append(names, list.name)
		}
	}
	return source.Msg("its grammars are: %s", strings.Join(names, ", "))
}

func (f *finder) search(file *source.File) error {
	data, err := racket.Read(file.Whole())
	names := map[source.Span]string{}
	for list := range racket.Lists(data) {
		switch head := list.Head(); head {
		case "sllgen:make-define-datatypes", "sllgen:make-string-parser", "sllgen:make-stream-parser", "sllgen:make-string-scanner":
			if len(list.Items) == 3 {
				f.calls = append(f.calls, list)
			}
		case "define":
			if len(list.Items) == 3 && list.Items[1].Kind == racket.Symbol {
				names[list.Items[2].Span] = list.Items[1].Value
			}
		case "quote", "quasiquote":
			if quoted, ok := list.Quoted(); ok && quoted.Kind == racket.List {
				f.lists = append(f.lists, namedList{names[list.Span], quoted})
			}
		case "require", "load", "include":
			f.noteFiles(list, filepath.Dir(file.Name()))
		}
	}
	return err
}

func (f *finder) noteFiles(form racket.Datum, folder string) {
	for list := range racket.Lists([]racket.Datum{form}) {
		for _, item := range list.Items {
			path := filepath.Join(folder, item.Value)
			if item.Kind == racket.String && IsRacketFile(path) && list.Head() != "lib" && !slices.Contains(f.seen, path) && len(f.seen) < maxFiles {
				f.seen, f.pending = append(f.seen, path), append(f.pending, path)
			}
		}
	}
}

// IsRacketFile reports whether a path has one of Racket's extensions.
func IsRacketFile(path string) bool {
	return slices.Contains([]string{".rkt", ".scm", ".ss"}, strings.ToLower(filepath.Ext(path)))
}

// choose goes by the first call that has the wanted grammar, and else by shape.
func (f *finder) choose(name string) (lexical, grammar racket.Datum) {
	for _, call := range f.calls {
		if name == "" || call.Items[2].Value == name {
			lexical, grammar = f.argument(call.Items[1]), f.argument(call.Items[2])
			break
		}
	}
	if name != "" {
		grammar = f.argument(racket.Datum{Value: name})
	}
	for _, list := range f.lists {
		if lexical.Kind != racket.List && looksLexical(list.Datum) {
			lexical = list.Datum
		} else if grammar.Kind != racket.List && name == "" && looksLikeGrammar(list.Datum) {
			grammar = list.Datum
		}
	}
	return lexical, grammar
}

func (f *finder) argument(given racket.Datum) racket.Datum {
	if quoted, ok := given.Quoted(); ok {
		return quoted
	}
	for _, list := range f.lists {
		if given.Kind == racket.Symbol && list.name == given.Value {
			return list.Datum
		}
	}
	return racket.Datum{}
}

// isTriple reports whether a datum has the shape of both a lexical rule and a production.
func isTriple(d racket.Datum) bool {
	return d.Head() != "" && len(d.Items) == 3 && d.Items[1].Kind == racket.List && d.Items[2].Kind == racket.Symbol
}

func mostly(list racket.Datum, has func(racket.Datum) bool) bool {
	return 2*len(slices.DeleteFunc(slices.Clone(list.Items), has)) < len(list.Items)
}

func looksLexical(list racket.Datum) bool {
	return mostly(list, func(d racket.Datum) bool { return isTriple(d) && slices.Contains(actions, d.Items[2].Value) })
}

func looksLikeGrammar(list racket.Datum) bool { return mostly(list, isTriple) && !looksLexical(list) }
