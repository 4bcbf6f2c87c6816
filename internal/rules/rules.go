// Package rules holds the inference rules of a language file, once they are checked and compiled. The
// evaluators, the type checker and the typesetter all work from this one representation.
package rules

import (
	"slices"

	"github.com/valueof-lang/valueof/grammar/source"
	"github.com/valueof-lang/valueof/internal/ast"
)

// The names of the two judgements. A rule with any other name defines a function.
const (
	Value = "E"
	Type  = "T"
)

// A Set holds the rules of a language, in the order in which they are tried.
type Set struct {
	Rules []*Rule
	// Texts holds each rule as it was written, so that another language file can build on this one.
	Texts []Text
	// Desugar is the language's pass over a phrase that a rule builds, or nil.
	Desugar func(source.Node) (source.Node, error)
	// Variants holds the names of those that some pattern mentions.
	Variants map[string]bool
}

// A Text is a #rule directive. Name is empty if it has none.
type Text struct{ Directive, Name, Body source.Span }

// A Rule is premises over a conclusion, Function(Parameters…) = Result.
type Rule struct {
	Name       string
	Span       source.Span
	Function   string
	Premises   []*Term
	Parameters []*Term
	Result     *Term
	// Conclusion is the whole equation, as it is typeset.
	Conclusion *Term
	// Conditions and Outcome are Premises and Result as they run. A last premise that only
	// hands its result to the conclusion is the Outcome, which makes it a tail call.
	Conditions []*Term
	Outcome    *Term
	// Names holds the name in each slot of the rule.
	Names []string
}

// A Function is the rules that conclude one name.
type Function struct{ Rules []*Rule }

// An Op says what a Term is.
type Op uint8

// The kinds of term. A premise is a Match, a Compare or a Repeat of premises.
const (
	Get      Op = iota // the name in Slot; in a pattern, a value equal to that
	Bind               // a pattern that binds Slot
	Wildcard           // _
	Number             // Text
	String             // Text
	Constant           // Text is true, false or emptylist; in a typing rule, a type such as int

	Arithmetic // Text is + - * or /, with one operand or two
	Compare    // Text is = ≠ < > ≤ or ≥
	Match      // the value of Args[0] fits the pattern Args[1]
	Group      // brackets, which only the typesetter needs
	Repeat     // Args, once for each element of the sequences in Reads

	Lookup    // Args[0](Args[1])
	Extend    // the Bindings among Args, in front of the environment that is the last
	Binding   // Args[0] = Args[1]
	Recursive // Args[0] = the parameters ↦ the last
	Empty     // the empty environment

	Construct // the constructor Text; Pair, list and Closure are the language's own
	Arrow     // the type of a procedure, whose result is the last
	Builtin   // the function Text, such as quotient
	Call      // Function
	Evaluate  // E(Args[0], Args[1])
	TypeOf    // T(Args[0], Args[1])

	Phrase // a phrase with holes: Args are its tokens, holes and repetitions
	Token  // the token Text of a phrase, which is number Slot among Syntax's
)

// A Term is a node of a rule.
type Term struct {
	Op       Op
	Slot     int
	Args     []*Term
	Text     string
	Function *Function
	// Reads holds the slots whose sequences a Repeat goes through, and Binds those that it makes into sequences.
	Reads, Binds []int
	// Separator stands between the rounds of a Repeat.
	Separator *Term
	Syntax    *Syntax
	// Takes is what a hole of a phrase stands for: a category, Identifier, Number or String.
	Takes string
	// Flipped is set for a Match whose pattern was written first, and Turnstile for one written with ⊢.
	Flipped, Turnstile bool
	IsPattern          bool
	// OfPart is set for an Evaluate of a part of the conclusion's phrase. Any other might go on for ever, and counts as a call.
	OfPart bool
	Span   source.Span
}

// Walk calls visit on a term and on each term inside it.
func (t *Term) Walk(visit func(*Term)) {
	visit(t)
	for _, arg := range t.Args {
		arg.Walk(visit)
	}
}

// Walk calls visit on each term of a rule, in the order in which a run meets them.
func (r *Rule) Walk(visit func(*Term)) {
	for _, t := range slices.Concat(r.Parameters, r.Premises, []*Term{r.Result}) {
		t.Walk(visit)
	}
}

// Syntax is what the parser of the language made of a Phrase.
type Syntax struct {
	// Shape and Holes serve a pattern.
	Shape *Shape
	Holes []*Term
	// Build parses the phrase with its holes filled. All its nodes get the span of the site.
	Build func(parts []Part, site source.Span) (source.Node, error)
}

// A Part of a phrase that is being built is one of its terms and, for a hole, what that holds.
type Part struct {
	Term  *Term
	Holds ast.Term
}

// Repeats reports whether some argument is a repetition, so that their number is open.
func (t *Term) Repeats() bool {
	return slices.ContainsFunc(t.Args, func(arg *Term) bool { return arg.Op == Repeat })
}

// IsNewValue reports whether a term is a constructor of the file's own.
func (t *Term) IsNewValue() bool {
	return t.Op == Construct && t.Text != "Pair" && t.Text != "list" && t.Text != "Closure"
}

// Constructors returns the terms that build each new kind of value, and the patterns that match one.
func (s *Set) Constructors() (built map[string][]*Term, matched []*Term) {
	built = map[string][]*Term{}
	for _, rule := range s.Rules {
		rule.Walk(func(t *Term) {
			if t.IsNewValue() && t.IsPattern {
				matched = append(matched, t)
			} else if t.IsNewValue() && rule.Function != Type {
				built[t.Text] = append(built[t.Text], t)
			}
		})
	}
	return built, matched
}

// Held shields what a hole holds from the passes over a phrase that is being built, since it has been through them.
type Held struct{ source.Node }

// Record gives the fields of the node.
func (h *Held) Record() ast.Term { return ast.Fields(h.Node) }

// Spelling gives the text of the node.
func (h *Held) Spelling() string { return ast.String(h.Node) }

// Rebuilt changes nothing.
func (h *Held) Rebuilt(func(source.Node) source.Node) source.Node { return h }

// Released returns a tree without its Held nodes.
func Released(tree source.Node) source.Node {
	if held, ok := tree.(*Held); ok {
		return held.Node
	}
	return ast.Replace(tree, Released)
}
