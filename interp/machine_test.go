package interp_test

import (
	"flag"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/valueof-lang/valueof/grammar"
	"github.com/valueof-lang/valueof/grammar/source"
	"github.com/valueof-lang/valueof/interp"
)

// A dialect is a program's frame and its forms. In both, # stands for any form, and A for
// one of a few variables, which the frame binds. So names are reused, shared and assigned often.
type dialect struct {
	language, frame string
	forms           []string
	settings        []grammar.Settings
}

var (
	leaves     = []string{"A", "A", "A", "0", "1", "2", "1.5", "0.0"}
	commonEOPL = []string{
		"-(#, #)", "+(#, #)", "+(A, 1)", "if zero?(#) then # else #", "let A = # in #", "let a = # b = # in #", "let* a = # b = # in #",
		"(f #)", "(f A)", "(g A #)", "(g # A)", "let f = proc (A) # in #", "let g = proc (a, b) # in #", "(proc (A) # A)", "(let A = # in proc (c) # #)",
		"letrec f(A) = # in #", "letrec g(c, a) = if less?(c, 1) then # else +(#, (g -(c, 1) A)) in (g 2 #)", "begin print(#); # end",
	}
	assigning = []string{"set A = #", "begin set A = #; A end", "begin set f = proc (A) #; # end", "begin set b = #; a end"}
	storing   = []string{
		"*(#, #)", "*(#, 2)", "*(1.5, #, #)", "+(#, #, 1.5)", "if <(1.5, #) then # else #", "/(#, #)", "if <=(#, 1) then # else #", "if >=(#, #) then # else #", "if >(1, #) then # else #", "deref(r)", "setref(r, #)",
		"arrayref(v, #)", "arrayset(v, 1, #)", "right(p)", "setright(p, #)", "left(#)", "setdynamic A = # during #",
	}
	raising  = []string{"try # catch (A) #", "raise #", "try (f raise #) catch (A) #"}
	escaping = []string{
		"letcc k in #", "throw # to k", "(k #)", "letcc j in begin set k = j; # end", "callcc(proc (k) #)", "try # catch (A, k) #",
		"begin set n = add1(n); if less?(n, 4) then throw # to k else # end",
	}
	everySetting = []grammar.Settings{{}, {Scope: grammar.Dynamic}, {Pass: grammar.ByName}, {Pass: grammar.ByNeed}, {Pass: grammar.ByReference}}
)

const (
	withCells = "let a = 1 b = 2 c = 3 n = 0 r = newref(1) v = newarray(3, 1) p = newpair(1, 2) in let f = proc (x) +(x, a) g = proc (x, y) -(y, x) in "
	classes   = `class p extends object  field a  field b  field c  field n
		method initialize(x) begin set a = x; set b = 2; set c = 3; set n = 3 end
		method m(x) let f = proc (x) x g = proc (x, y) y o = self in if zero?(n) then x else begin set n = sub1(n); # end
		method t() a
	class q extends p  field a
		method t() +(super t(), fieldref self b)
		method u(b) let f = proc (x) x g = proc (x, y) y o = self in #
	let a = 1 b = 2 c = 3 o = new q(5) f = proc (x) x g = proc (x, y) y in list(#, #)`
)

var dialects = []dialect{
	{"eopl", "let a = 1 b = 2 c = 3 f = proc (x) 4 g = proc (x, y) y in list(#, a)", commonEOPL, everySetting},
	{"refs", withCells + "list(#, #, a, b)", slices.Concat(commonEOPL, assigning, assigning), everySetting},
	{"refs", withCells + "list(#, a, deref(r))", slices.Concat(commonEOPL, assigning, storing), everySetting},
	{"control", withCells + "try list(#, a) catch (e) list(e, a, b)", slices.Concat(commonEOPL, assigning, raising, raising), everySetting},
	{"control", withCells + "letcc k in let c = # in let h = proc () c in try list(#, (h), a) catch (e) e", slices.Concat(commonEOPL, assigning, raising, escaping, escaping), nil},
	{"classes", classes, slices.Concat(commonEOPL, assigning[:2], []string{
		"send o m(#)", "send o t()", "send o u(#)", "send new p(#) m(#)", "let o = new p(#) in #", "let o = new q(#) in #", "fieldref o b", "fieldset o c = #",
		"if instanceof o q then # else #", "send o m()", "send # t()",
	}), nil},
	{"plai-eager", "{deffun {f x} {+ x 1}} {with {{a 1} {b 2} {c 3} {n 0} {r {newbox 1}}} {withcc k {list # # a}}}", []string{
		"{- # #}", "{* # #}", "{if0 # # #}", "{cond {{and {< # #} {zero? #}} #} {{or {> # #} {not {= # 1}}} #} {else #}}", "{with {{a #} {b #}} #}", "{with* {{a #} {b #}} #}",
		"{f #}", "{{fun {a b} #} # #}", "{rec {{f {fun {A} #}}} #}", "{rec {{a #} {f {fun {b} #}}} #}", "{seqn # #}", "{set A #}", "{openbox r}", "{setbox r #}",
		"{withcc k #}", "{k #}", "{withcc j {seqn {set k j} #}}", "{if {< {set n {+ n 1}} 4} {k #} #}",
	}, nil},
	{"plai-eager", "{with {{a 1} {b 2} {c 3} {f {fun {x} x}}} {list # a}}", []string{
		"{- # #}", "{with {A #} #}", "{f #}", "{with {f {fun {A} #}} #}", "{rec {{a #} {f {fun {b} #}}} #}", "{set A #}", "{with* {{a #} {b #}} #}",
	}, everySetting[:2]},
	{"fwae", "{with {a 1} {with {b 2} {with {c 3} {with {f {fun {x} a}} #}}}}", []string{
		"{- # #}", "{/ # #}", "{if0 # # #}", "{with {A #} #}", "{f #}", "{with {f {fun {A} #}} #}", "{{with {A #} {fun {c} #}} #}",
	}, everySetting[:4]},
	{"plai", "{with {{a 1} {b 2} {c 3} {f {fun {x} x}}} #}", []string{
		"{- # #}", "{/ # #}", "{if0 # # #}", "{with {{a #} {b #}} #}", "{f #}", "{{fun {a b} #} # #}", "{rec {{f {fun {A} #}}} #}", "{with {f {{fun {a b} #} #}} #}",
	}, []grammar.Settings{{Pass: grammar.ByName}, {Pass: grammar.ByValue}}},
}

func (d dialect) fill(random *rand.Rand, text string, depth int) string {
	var out strings.Builder
	for _, r := range text {
		switch {
		case r == 'A':
			out.WriteByte("aabbc"[random.IntN(5)])
		case r != '#':
			out.WriteRune(r)
		case depth == 0 || random.IntN(5) == 0:
			out.WriteString(d.fill(random, leaves[random.IntN(len(leaves))], 0))
		default:
			out.WriteString(d.fill(random, d.forms[random.IntN(len(d.forms))], depth-1))
		}
	}
	return out.String()
}

var machineChecks = flag.Int("machine.checks", 600, "programs for each dialect and setting")

func TestMachineAgreesOnEverySettingAndChapter(t *testing.T) {
	for i, d := range dialects {
		for _, settings := range append(slices.Clip(d.settings), make([]grammar.Settings, 1-min(1, len(d.settings)))...) {
			t.Run(fmt.Sprint(d.language, i, settings.Scope, settings.Pass), func(t *testing.T) {
				t.Parallel()
				random, values := rand.New(rand.NewPCG(16, uint64(i))), 0
				for n := range *machineChecks {
					text := d.fill(random, d.frame, 1+n%4)
					program := parse(t, text, grammar.Options{Language: d.language, Settings: settings})
					limits := interp.Limits{MaxSteps: 300, MaxDepth: 300, MaxMemory: 64 << 20, Timeout: time.Second}
					want := outcomeUnder(t, program, interp.Env, limits)
					if want.Kind == source.Limit {
						continue
					} else if want.Kind == "" {
						values++
					}
					if got := outcomeUnder(t, program, interp.VM, limits); got != want {
						t.Fatalf("%s\ngot  %+v\nwant %+v", text, got, want)
					}
				}
				if values < *machineChecks/4 {
					t.Errorf("only %d programs have a value", values)
				}
			})
		}
	}
}

func TestMachineEscapesFromAndReturnsToDeepStacks(t *testing.T) {
	const dive = "letrec dive(n, bottom) = if zero?(n) then (bottom) else add1((dive sub1(n) bottom)) in "
	for text, want := range map[string]string{
		dive + "try (dive 200000 proc () raise 7) catch (e) (dive 200000 proc () e)": "200007",
		dive + "try (dive 200000 proc () raise 7) catch (e, k) throw e to k":         "200007",
		dive + "let saved = 0 turns = 0 in let n = (dive 200000 proc () letcc k in begin set saved = k; 0 end) " +
			"in begin set turns = add1(turns); if less?(turns, 3) then (saved turns) else n end": "200002",
		dive + "letrec loop(i) = if zero?(i) then 0 else (loop -(i, letcc k in throw 1 to k)) in (dive 200000 proc () (loop 100000))": "200000",
	} {
		if got := outcomeUnder(t, parse(t, text, grammar.Options{Language: "control"}), interp.VM, interp.Limits{}); got.Value != want {
			t.Errorf("%s gives %+v, want %s", text, got, want)
		}
	}
}
