package parser_test

import (
	"errors"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/alecthomas/participle/v2"

	"github.com/valueof-lang/valueof/grammar/eopl"
	"github.com/valueof-lang/valueof/grammar/internal/advice"
	"github.com/valueof-lang/valueof/grammar/internal/builtin"
	"github.com/valueof-lang/valueof/grammar/internal/read/parser"
	"github.com/valueof-lang/valueof/grammar/internal/show/dump"
	"github.com/valueof-lang/valueof/grammar/source"
	"github.com/valueof-lang/valueof/internal/ast"
	"github.com/valueof-lang/valueof/internal/ebnf"
)

type (
	optionalExp struct {
		source.At `variant:"optional"`
		Value     eopl.Expression `parser:"'optional' @@"`
		Otherwise eopl.Expression `parser:"('or' @@)?"`
	}
	bracketsExp struct {
		source.At `variant:"brackets"`
		Names     []string `parser:"'brackets' { @Identifier }"`
		Loud      bool     `parser:"[ @\"!\" ] \";\""`
	}
	unlessExp struct {
		source.At `variant:"unless"`
		Test      eopl.Expression `parser:"'if' @@ 'not'"`
		Body      eopl.Expression `parser:"@@"`
	}

	countExp struct {
		source.At
		Count int `parser:"'count' @Number"`
	}
	chainExp struct {
		source.At
		First *link `parser:"'chain' @@"`
	}
	link struct {
		Name string `parser:"@Identifier"`
		Next *link  `parser:"('to' @@)?"`
	}
	negatedExp struct {
		source.At
		Text string `parser:"'any' @~';'"`
	}
)

func parseWith(variant *parser.Variant, text string) (source.Node, error) {
	definition := builtin.EOPL().Definition
	definition.Variants = append(slices.Clip(definition.Variants), variant)
	file, err := source.Decode("program", []byte(text))
	if err != nil {
		return nil, err
	}
	return parser.New(definition).Parse(file.Whole(), parser.Job{})
}

func joined(print func(write func(string) bool)) string {
	var text strings.Builder
	print(func(piece string) bool { text.WriteString(piece); return true })
	return text.String()
}

func TestOrdinaryTagsParsePrintAndDump(t *testing.T) {
	for _, c := range []struct {
		variant    *parser.Variant
		text, tree string
	}{
		{parser.VariantOf[optionalExp](), "optional 1", "(optional (const-exp 1) #f)"},
		{parser.VariantOf[optionalExp](), "optional 1 or x", "(optional (const-exp 1) (var-exp x))"},
		{parser.VariantOf[bracketsExp](), "brackets a b !;", "(brackets (a b) #t)"},
		{parser.VariantOf[bracketsExp](), "brackets;", "(brackets () #f)"},
		{parser.VariantOf[unlessExp](), "if if a then b else c not d", "(unless (if-exp (var-exp a) (var-exp b) (var-exp c)) (var-exp d))"},
	} {
		tree, err := parseWith(c.variant, c.text)
		if err != nil {
			t.Errorf("%s: %v", c.text, err)
			continue
		}
		if got := joined(func(write func(string) bool) { dump.Sexp(tree, dump.Data, write) }); got != "(a-program "+c.tree+")" {
			t.Errorf("%s has the tree %s", c.text, got)
		}
		if got := joined(func(write func(string) bool) { ast.Print(tree, write) }); got != c.text {
			t.Errorf("%s prints as %s", c.text, got)
		}
	}
}

func TestATagNeedsNoKey(t *testing.T) {
	bare := reflect.StructOf([]reflect.StructField{{Name: "Name", Type: reflect.TypeFor[string](), Tag: `"bare" @Identifier`}})
	if tags := ebnf.StructOf(bare); tags.Fault != nil || len(tags.Rule.Items) != 2 || tags.Rule.Items[1].Field != "Name" {
		t.Errorf("got %+v", tags)
	}
}

func TestOtherTagsAreRefusedByName(t *testing.T) {
	for name, variant := range map[string]*parser.Variant{
		"countExp": parser.VariantOf[countExp](), "chainExp": parser.VariantOf[chainExp](), "negatedExp": parser.VariantOf[negatedExp](),
	} {
		if _, err := parseWith(variant, "1"); err == nil || !strings.Contains(err.Error(), name) {
			t.Errorf("%s gives %v", name, err)
		}
	}
}

func TestVariantsThatStartAlikeAreReadInLinearTime(t *testing.T) {
	const depth = 3000 // With backtracking, each level would double the work.
	if _, err := parseWith(parser.VariantOf[unlessExp](), strings.Repeat("if ", depth)+"a"+strings.Repeat(" not b", depth)); err != nil {
		t.Error(err)
	}
	_, err := parseWith(parser.VariantOf[unlessExp](), "if a b")
	failure, _ := errors.AsType[*parser.Failure](err)
	if got := advice.Unexpected(failure).Message.String(); got != `expected "then" or "not", but found "b"` {
		t.Error(got)
	}
}

func TestListsOutlastParticiplesBound(t *testing.T) {
	defer func(bound int) { participle.MaxIterations = bound }(participle.MaxIterations)
	const text = "letrec f(a, b, c, d, e) = cond a ==> 1 b ==> 2 c ==> 3 d ==> 4 end g() = 1 h() = 2 i() = true in list(1, 2, 3, 4, 5)"
	want, _ := parseWith(parser.VariantOf[unlessExp](), text)
	participle.MaxIterations = 3
	got, err := parseWith(parser.VariantOf[unlessExp](), text)
	if err != nil || !reflect.DeepEqual(got, want) {
		t.Errorf("got another tree, and %v", err)
	}
}
