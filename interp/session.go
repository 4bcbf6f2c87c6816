package interp

import (
	"context"
	"slices"

	"github.com/valueof-lang/valueof/grammar"
	"github.com/valueof-lang/valueof/grammar/source"
	"github.com/valueof-lang/valueof/interp/internal/eval"
	"github.com/valueof-lang/valueof/interp/internal/types"
	"github.com/valueof-lang/valueof/interp/internal/value"
)

// A Session holds bindings that last from one program to the next, as at a prompt.
// Programs that see any run on the engine Env. The zero Session is empty. A Session
// serves one run at a time.
type Session struct {
	// A procedure's body is a tree, so it can be called only from its own family.
	frames map[grammar.Family]*eval.Env
	// forms holds those that the bodies of the bound procedures may have.
	forms map[grammar.Family]grammar.Forms
	// typed holds the bindings of the family that has types, in order.
	typed []types.Binding
}

// Bind runs a program that sees the earlier bindings, and binds name to its value. A number, a
// boolean or a list of such values is bound for both families, and any other value for its own.
func (s *Session) Bind(ctx context.Context, name string, program *grammar.Program, options Options) (Result, error) {
	options.Session, options.Engine = s, Env
	r, err := newRun(program, options, false)
	if err != nil {
		return Result{}, err
	}
	var bound value.Value
	r.keep = func(v value.Value) { bound = v }
	result, err := r.execute(ctx)
	if err != nil {
		return result, err
	}
	if s.frames == nil {
		s.frames = map[grammar.Family]*eval.Env{grammar.EOPL: {}, grammar.PLAI: {}}
		s.forms = map[grammar.Family]grammar.Forms{}
	}
	s.forms[program.Language().Family()] |= program.Language().Traits().Forms
	if program.Language().Traits().Forms.Has(grammar.LetrecForms) {
		s.typed = append(s.typed, types.Binding{Name: name, Value: annotated(r.program), Sequel: true})
	}
	for family, frame := range s.frames {
		if i := slices.Index(s.Names(family), name); i >= 0 {
			frame.Names, frame.Locations = slices.Delete(frame.Names, i, i+1), slices.Delete(frame.Locations, i, i+1)
		}
		if family == program.Language().Family() || isData(bound) {
			frame.Names, frame.Locations = append(frame.Names, source.Name{Text: name}), append(frame.Locations, &eval.Location{Value: bound})
		}
	}
	return result, nil
}

// isData reports whether a value holds only numbers, booleans and lists.
func isData(v value.Value) bool {
	for pending := []value.Value{v}; len(pending) > 0; {
		if v, pending = pending[len(pending)-1], pending[:len(pending)-1]; v.Is(value.Pair) {
			pending = append(pending, v.Cell().Car, v.Cell().Cdr)
		} else if v.Kind() > value.Pair {
			return false
		}
	}
	return true
}

// hintsForFree explains a free name that is bound for the other family alone.
func (s *Session) hintsForFree(name string) []source.Message {
	for _, family := range []grammar.Family{grammar.EOPL, grammar.PLAI} {
		if s != nil && slices.Contains(s.Names(family), name) {
			return []source.Message{source.Msg("%q was bound in the %s family, and only numbers, booleans and lists carry over; bind it again", name, string(family))}
		}
	}
	return nil
}

// Names returns the names that are bound for programs of a family.
func (s *Session) Names(family grammar.Family) []string {
	var names []string
	if frame := s.frames[family]; frame != nil {
		for _, name := range frame.Names {
			names = append(names, name.Text)
		}
	}
	return names
}

func (s *Session) environment(program *grammar.Program) *eval.Env {
	if s == nil || s.Names(program.Language().Family()) == nil {
		return nil
	}
	return s.frames[program.Language().Family()]
}

// formsFor returns the forms whose rules a program needs beyond its own.
func (s *Session) formsFor(program *grammar.Program) grammar.Forms {
	if s == nil {
		return 0
	}
	return s.forms[program.Language().Family()] & (grammar.ControlForms | grammar.EagerForms)
}

func (s *Session) addTo(initial *eval.Env, program *grammar.Program) {
	if frame := s.environment(program); frame != nil {
		initial.Names, initial.Locations = append(initial.Names, frame.Names...), append(initial.Locations, frame.Locations...)
	}
}
