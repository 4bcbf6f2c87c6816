package types

import (
	"bufio"
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/valueof-lang/valueof/grammar"
	"github.com/valueof-lang/valueof/grammar/source"
	"github.com/valueof-lang/valueof/internal/ast"
	"github.com/valueof-lang/valueof/internal/draw/proof"
	"github.com/valueof-lang/valueof/internal/draw/texttree"
	"github.com/valueof-lang/valueof/interp/internal/budget"
	"github.com/valueof-lang/valueof/interp/internal/value"
)

// A judgement says that an expression has a type under some assumptions. Its type is nil
// if the check failed inside it.
type judgement struct {
	e       source.Node
	assumed *assumption
	t       *Type
	// rule is set for a rule of a language file.
	rule     string
	premises []*judgement
}

func (j *judgement) premise(e source.Node, env tenv) *judgement {
	if j == nil {
		return nil
	}
	j.premises = append(j.premises, &judgement{e: e, assumed: env.latest})
	return j.premises[len(j.premises)-1]
}

// A Judgement is one line of a derivation, with those that it rests on.
type Judgement struct {
	Assumptions, Expression, Type string
	Premises                      []*Judgement

	rule    string
	assumed *assumption
	printer *printer
}

// Derive returns the judgements of a program, as far as it can be checked.
func Derive(runtime *value.Runtime, initial []Binding, body source.Node) *Judgement {
	c, root := newChecker(runtime, runtime.Settings.Types == grammar.PolyTypes), &judgement{}
	c.judgement = root
	if failed := budget.Catch(func() { c.program(initial, body) }); failed != nil && (len(root.premises) == 0 || failed.Kind == source.Limit || failed.Kind == source.Interrupted) {
		panic(failed)
	}
	c.depth = 0
	return root.premises[0].inWords(c.printer())
}

func (j *judgement) inWords(p *printer) *Judgement {
	const shown = 4 // of the latest assumptions
	worded := &Judgement{Type: "?", rule: cmp.Or(j.rule, ast.Fields(j.e).Text), assumed: j.assumed, printer: p}
	if p.Written().IsForm(j.e) {
		worded.rule = p.Written().Head(j.e)
	}
	if j.t != nil {
		worded.Type = p.brief(j.t)
	}
	var assumed []string
	for a := j.assumed; a != nil && len(assumed) <= shown; a = a.rest {
		if len(assumed) == shown {
			assumed = append(assumed, "…")
		} else if !strings.Contains(a.name, "$") || p.Written() == nil { // A meaning's own names have a $.
			assumed = append(assumed, a.name+" : "+p.brief(a.t))
		}
	}
	slices.Reverse(assumed)
	var text strings.Builder
	p.Written().Print(j.e, func(piece string) bool { text.WriteString(piece); return text.Len() <= briefRoom/2 })
	worded.Assumptions, worded.Expression = strings.Join(assumed, ", "), value.Cut(text.String(), briefRoom/2)
	p.Charge(200)
	worded.Premises = j.premisesInWords(p)
	return worded
}

// premisesInWords passes over the judgements inside the meaning of a declared form.
func (j *judgement) premisesInWords(p *printer) (worded []*Judgement) {
	for _, premise := range j.premises {
		if p.Written().IsHidden(premise.e) {
			worded = append(worded, premise.premisesInWords(p)...)
		} else {
			worded = append(worded, premise.inWords(p))
		}
	}
	return worded
}

func (j *Judgement) String() string {
	return strings.TrimSpace(j.Assumptions + " ⊢ " + j.Expression + " : " + j.Type)
}

// WriteTree draws a derivation with its conclusion first.
func (j *Judgement) WriteTree(out *bufio.Writer) {
	const deepest = 40 // Further down, indentation would fill the screen.
	texttree.Write(out, []*Judgement{j}, deepest, func(j *Judgement) []*Judgement { return j.Premises }, (*Judgement).String)
}

// Proof returns the derivation as a proof tree, in which each type environment has a name.
func (j *Judgement) Proof() (document proof.Document) {
	names := map[*assumption]string{nil: "∅"}
	var nameOf func(a *assumption) string
	nameOf = func(a *assumption) string {
		if names[a] == "" {
			outer := nameOf(a.rest)
			if names[a] = outer; !strings.Contains(a.name, "$") { // A meaning's own names have a $.
				names[a] = "Γ" + strconv.Itoa(len(document.Notes)+1)
				document.Notes = append(document.Notes, names[a]+" = ["+a.name+" : "+j.printer.brief(a.t)+"]"+outer)
			}
		}
		return names[a]
	}
	var tree func(*Judgement) *proof.Tree
	tree = func(j *Judgement) *proof.Tree {
		t := &proof.Tree{Judgement: nameOf(j.assumed) + " ⊢ " + value.Cut(j.Expression, max(20, 70-len(j.Type))) + " : " + value.Cut(j.Type, 50), Rule: j.rule}
		for _, premise := range j.Premises {
			t.Premises = append(t.Premises, tree(premise))
		}
		return t
	}
	document.Root = tree(j)
	return document
}
