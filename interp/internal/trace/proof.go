package trace

import (
	"bufio"
	"cmp"
	"regexp"
	"slices"
	"strings"
	"sync"

	"github.com/valueof-lang/valueof/grammar/source"
	"github.com/valueof-lang/valueof/internal/ast"
	"github.com/valueof-lang/valueof/internal/draw/proof"
	"github.com/valueof-lang/valueof/interp/internal/eval"
	"github.com/valueof-lang/valueof/interp/internal/value"
)

// Proofs returns the formats that draw a run as a big-step derivation.
func Proofs() Formats {
	formats := Formats{}
	for name, write := range proof.Writers {
		formats[name] = func(r *Recorder) Renderer {
			return &prover{Recorder: r, write: write, current: map[*[2]string]*claim{}, defined: map[*procedure]bool{}, captured: map[string]*claim{}}
		}
	}
	return formats
}

// A prover gathers a judgement for each expression. One in tail position is the last premise of the one before.
type prover struct {
	*Recorder
	write func(proof.Document, *bufio.Writer)
	proof.Document
	claims []*claim
	// current holds the latest claim of each evaluation, by the one pointer that all its states share.
	current map[*[2]string]*claim
	defined map[*procedure]bool
	// captured holds the claim at which each continuation was made.
	captured map[string]*claim
}

// A claim is a judgement whose value may not be known yet.
type claim struct {
	proof.Tree
	value string
	// concludes is the claim whose value this one gives.
	concludes *claim
	isNamed   bool
}

func (p *prover) add(r Record) {
	for _, d := range append(r.Bindings, Binding{Datum: r.Datum}) {
		p.define(d.procedures)
	}
	switch r.Kind {
	case eval.Enter, eval.Continue, eval.Call:
		p.begin(r)
	case eval.Return:
		for c := p.current[r.top.around]; c != nil; c = c.concludes {
			c.value = r.short
		}
	case eval.Capture:
		p.captured[r.short] = p.current[r.top.around]
	case eval.Throw: // What the letcc went on to has no value.
		if p.note(remark(r, p.Locale)); r.top != nil && p.captured[r.Name] != nil {
			p.current[r.top.around] = p.captured[r.Name]
		}
	case eval.ByRule:
		if c := p.current[r.top.around]; c != nil && !c.isNamed {
			c.Rule, c.isNamed = r.Name, true
		}
	case eval.Extend:
		r.Bindings = append([]Binding{}, r.Bindings...)
		for i := range r.Bindings {
			r.Bindings[i].Text = r.Bindings[i].short
		}
		p.note(definition(r))
	case eval.Assign, eval.Update, eval.Print, eval.Raise, allocate:
		r.Text = cmp.Or(r.short, r.Text)
		p.note(remark(r, p.Locale))
	}
}

// A program that is too long for a judgement gets a name, and is written out under the tree.
const programName, longestProgram = "e0", 2000

func (p *prover) begin(r Record) {
	c := &claim{value: "?", Tree: proof.Tree{Judgement: value.Cut(r.Expr, 54), Rule: ast.Fields(r.event.Node).Text}}
	if p.Root == nil && c.Judgement != r.Expr {
		c.Judgement = programName
		p.Notes = slices.Insert(p.Notes, 0, programName+" = "+value.Cut(strings.Join(strings.Fields(r.event.Node.Span().Text()), " "), longestProgram))
	}
	if r.Env != "" {
		c.Judgement = inGreek(r.Env) + " ⊢ " + c.Judgement
	}
	if p.written.IsForm(r.event.Node) {
		c.Rule = p.written.Head(r.event.Node)
	}
	above := p.current[r.top.around]
	if r.Kind != eval.Enter {
		c.concludes = above
	} else if r.top.waiting != nil {
		above = p.current[r.top.waiting.around]
	}
	switch {
	case p.Root == nil:
		p.Root = &c.Tree
	case above != nil:
		above.Premises = append(above.Premises, &c.Tree)
	default: // It is the start of a thread.
		p.Root.Premises = append(p.Root.Premises, &c.Tree)
	}
	p.current[r.top.around], p.claims = c, append(p.claims, c)
}

func (p *prover) define(procedures []*procedure) {
	for _, made := range procedures {
		if !p.defined[made] {
			p.defined[made] = true
			p.Notes = append(p.Notes, made.label+" = ("+strings.TrimSuffix(made.code+", "+inGreek(made.keeps), ", ")+")")
		}
	}
}

func (p *prover) note(text string) { p.Notes = append(p.Notes, inGreek(text)) }

var envName = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`"(?:[^"\\]|\\.)*"|\benv\d+(?:$|[ )])|empty-env$`) })

// inGreek writes env3 as ρ3, outside strings.
func inGreek(text string) string {
	return envName().ReplaceAllStringFunc(text, func(found string) string {
		if number, isName := strings.CutPrefix(found, "env"); isName {
			return "ρ" + number
		}
		return strings.Replace(found, emptyEnv, map[bool]string{true: "∅", false: emptyEnv}[found == emptyEnv], 1)
	})
}

func (p *prover) end(ending Ending) error {
	for _, c := range p.claims {
		c.Judgement += " ⇓ " + value.Cut(c.value, 20)
	}
	if ending.Stopped > 0 {
		p.Notes = append(p.Notes, stopped(ending.Stopped).In(p.Locale))
	} else if ending.Err != nil {
		p.Notes = append(p.Notes, "error["+string(ending.Err.Kind)+"]: "+ending.Err.Message.In(p.Locale))
	}
	if slices.ContainsFunc(p.claims, func(c *claim) bool { return c.value == "?" }) {
		p.Notes = append(p.Notes, source.Msg("A judgement with ? never got its value.").In(p.Locale))
	}
	p.write(p.Document, p.out)
	return nil
}
