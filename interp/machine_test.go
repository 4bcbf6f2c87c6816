package interp_test

import (
	"flag"
	"fmt"
	"math/rand/v2"
	"regexp"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/valueof-lang/valueof/grammar"
	"github.com/valueof-lang/valueof/grammar/source"
	"github.com/valueof-lang/valueof/interp"
)

// A dialect is a program's frame and its forms. In both, # stands for any form, @ for a procedure
// of one number, and A for one of a few variables, which the frame binds. So names are reused,
// shared and assigned often.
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
		"(@ #)", "+((@ 2), #)", "let f = @ in #", "(proc (f) # @)", "letrec f(c) = if less?(c, 1) then # else (j -(c, 1) f) j(c, h) = -((h c), #) in #",
	}
	eoplProcedures = []string{
		"f", "proc (A) #", "let A = # in @", "if zero?(#) then @ else @", "(proc (A) @ #)", "(proc () @)", "(proc (f) proc (A) (f #) @)",
		"letrec f(c) = if less?(c, 1) then # else (@ -(c, 1)) in f", "letrec f(c) = if less?(c, 1) then # else (@ -(c, 1)) in proc (c) add1((f c))",
		"letrec h(c, f) = if less?(c, 1) then @ else (h -(c, 1) @) in (h 2 @)",
	}
	plaiProcedures = []string{
		"f", "{fun {A} #}", "{with {A #} @}", "{if0 # @ @}", "{{fun {A} @} #}", "{{fun {f} {fun {A} {f #}}} @}",
		"{rec {{f {fun {c} {if {< c 1} # {@ {- c 1}}}}}} f}", "{rec {{f {fun {c} {if {< c 1} # {@ {- c 1}}}}}} {fun {c} {+ 1 {f c}}}}",
		"{rec {{h {fun {c f} {if {< c 1} @ {h {- c 1} @}}}}} {h 2 @}}",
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
	threading = []string{
		"spawn(proc (A) #)", "spawn(proc () #)", "spawn(f)", "begin spawn(proc () begin set A = +(A, #); print(a) end); # end", "begin spawn(proc () (f A)); # end", "yield()",
		"begin wait(m); set A = +(A, #); signal(m) end", "wait(m)", "signal(m)", "set A = +(a, b)", "print(A)", "cond zero?(#) ==> # not(zero?(A)) ==> # true ==> # end",
		"unpack a b = list(#, 2) in #", "setdynamic A = # during #", "+(1, #, 2)",
	}
	everySetting = mixtures(grammar.ByValue, grammar.ByName, grammar.ByNeed, grammar.ByReference, grammar.ByValueResult)
	dynamic      = everySetting[len(everySetting)/2:]
)

// mixtures gives each way of passing under static scope, and then under dynamic scope.
func mixtures(ways ...string) (all []grammar.Settings) {
	for _, scope := range []string{grammar.Static, grammar.Dynamic} {
		for _, pass := range ways {
			all = append(all, grammar.Settings{Scope: scope, Pass: pass})
		}
	}
	return all
}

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
	// These two start with a procedure, so that it uses names before the program has any binder.
	{"eopl", "let f = proc () # in let a = 1 b = 2 c = 3 in list((f), #)", slices.Concat(assigning[:2], []string{
		"-(#, #)", "(f)", "(proc () #)", "(proc (A) # #)", "let A = # in #", "let f = proc () # in #", "letrec f() = # in #",
	}), dynamic},
	{"plai-eager", "{with {f {fun {} #}} {with {{a 1} {b 2}} {with {c #} {f}}}}", []string{
		"{- # #}", "{f}", "{{fun {} #}}", "{with {A #} #}", "{with {f {fun {} #}} #}", "{set A #}",
	}, dynamic},
	{"eopl", "let a = 1 b = 2 c = 3 f = proc (x) 4 g = proc (x, y) y in list(#, a)", commonEOPL, everySetting},
	{"refs", withCells + "list(#, #, a, b)", slices.Concat(commonEOPL, assigning, assigning), everySetting},
	{"refs", withCells + "list(#, a, deref(r))", slices.Concat(commonEOPL, assigning, storing), everySetting},
	{"control", withCells + "try list(#, a) catch (e) list(e, a, b)", slices.Concat(commonEOPL, assigning, raising, raising), everySetting},
	{"control", withCells + "letcc k in let c = # in let h = proc () c in try list(#, (h), a) catch (e) e", slices.Concat(commonEOPL, assigning, raising, escaping, escaping), everySetting},
	{"control", withCells + "let m = mutex() in begin spawn(proc () print(#)); spawn(proc () print(#)); list(#, a, b) end", slices.Concat(commonEOPL, assigning, threading, threading), everySetting},
	{"control", withCells + "let m = mutex() in letcc k in begin spawn(proc () try print(#) catch (e) e); try list(#, a) catch (e) e end", slices.Concat(commonEOPL, raising, escaping, threading), everySetting},
	{"classes", classes, slices.Concat(commonEOPL, assigning[:2], []string{
		"send o m(#)", "send o t()", "send o u(#)", "send new p(#) m(#)", "let o = new p(#) in #", "let o = new q(#) in #", "fieldref o b", "fieldset o c = #",
		"if instanceof o q then # else #", "send o m()", "send # t()",
		"send o m(A)", "send o u(A)", "send new q(A) u(A)", "(proc () send self t())",
	}), everySetting},
	{"plai-eager", "{deffun {f x} {+ x 1}} {with {{a 1} {b 2} {c 3} {n 0} {r {newbox 1}}} {withcc k {list # # a}}}", []string{
		"{- # #}", "{* # #}", "{if0 # # #}", "{cond {{and {< # #} {zero? #}} #} {{or {> # #} {not {= # 1}}} #} {else #}}", "{with {{a #} {b #}} #}", "{with* {{a #} {b #}} #}",
		"{f #}", "{{fun {a b} #} # #}", "{rec {{f {fun {A} #}}} #}", "{rec {{a #} {f {fun {b} #}}} #}", "{seqn # #}", "{set A #}", "{openbox r}", "{setbox r #}",
		"{@ #}", "{withcc k #}", "{k #}", "{withcc j {seqn {set k j} #}}", "{if {< {set n {+ n 1}} 4} {k #} #}",
	}, everySetting},
	{"plai-eager", "{with {{a 1} {b 2} {c 3} {f {fun {x} x}}} {list # a}}", []string{
		"{- # #}", "{with {A #} #}", "{f #}", "{with {f {fun {A} #}} #}", "{rec {{a #} {f {fun {b} #}}} #}", "{set A #}", "{with* {{a #} {b #}} #}",
		"{@ #}", "{with {f @} #}",
	}, everySetting},
	{"fwae", "{with {a 1} {with {b 2} {with {c 3} {with {f {fun {x} a}} #}}}}", []string{
		"{- # #}", "{/ # #}", "{if0 # # #}", "{with {A #} #}", "{f #}", "{with {f {fun {A} #}} #}", "{{with {A #} {fun {c} #}} #}",
	}, mixtures(grammar.ByValue, grammar.ByName, grammar.ByNeed)},
	{"plai", "{with {{a 1} {b 2} {c 3} {f {fun {x} x}}} #}", []string{
		"{- # #}", "{/ # #}", "{if0 # # #}", "{with {{a #} {b #}} #}", "{f #}", "{{fun {a b} #} # #}", "{rec {{f {fun {A} #}}} #}", "{with {f {{fun {a b} #} #}} #}",
		"{@ #}", "{+ {@ 2} #}", "{with {f @} #}",
	}, []grammar.Settings{{}, {Pass: grammar.ByName}, {Pass: grammar.ByValue}}},
}

// lazyDialects mostly cannot fail, and often leave unforced an argument that never ends.
// The rare form that fails shows whether an argument was evaluated out of its turn.
var lazyDialects = []dialect{
	{"plai", `{rec {{forever {fun {x} {forever x}}}} {with {{a 1} {b 2} {c 3} {l {list 1 2}} {f {fun {x} 4}} {g {fun {x y} x}}}
		{rec {{h {fun {n a b} {if {< n 1} # {h {- n 1} # #}}}}} {h 2 # #}}}}`, append(slices.Repeat([]string{
		"{- # #}", "{/ # 2}", "{if0 # # #}", "{if {and {< # #} {not {zero? #}}} # #}", "{with {{a #} {b #}} #}", "{with* {{a #} {b #}} #}", "{f #}", "{g # #}",
		"{{fun {a b} 5} # {forever #}}", "{with {c {forever 0}} {with {c #} #}}", "{g # {forever #}}", "{with {f {fun {A} #}} #}", "{with {g {fun {a b} #}} {g # #}}",
		"{@ #}", "{with {f {g #}} #}", "{with {A {forever 0}} #}",
		"{with {g {fun {a b} {if0 a # b}}} {g 0 {forever 0}}}", "{rec {{j {fun {n a b} {if {< n 1} a {j {- n 1} b a}}}}} {j 1 {forever 0} #}}", "{if {empty? l} # {+ {car l} {with {l {cdr l}} #}}}", "{with {l {cons # l}} #}",
	}, 4), "{/ # #}", "{with {l empty} {car l}}", "{modulo # 2}", "{+ # true}", "{# #}", "{with {l #} {if {empty? l} 0 1}}"), nil},
	{"eopl", `letrec forever(x) = (forever x) in let a = 1 b = 2 c = 3 f = proc (x) 4 g = proc (x, y) x in
		letrec h(n, a, b) = cond less?(n, 1) ==> # true ==> (h -(n, 1) # #) end in (h 2 # #)`, append(slices.Repeat([]string{
		"-(#, #)", "/(#, 2)", "if zero?(#) then # else #", "let a = # b = # in #", "let* a = # b = # in #", "(f #)", "(g # #)", "(g # (forever #))",
		"let f = proc (A) # in #", "let g = proc (a, b) # in (g # #)", "letrec f(c) = if less?(c, 1) then # else (f -(c, 1)) in (f #)", "begin #; # end", "(@ #)",
		"(proc (A) # (forever 0))", "letrec j(n, a, b) = if less?(n, 1) then a else (j -(n, 1) b a) in (j 1 (forever 0) #)",
	}, 4), "/(#, #)", "(f # #)", "print(#)", "cond zero?(#) ==> # end", "car(emptylist)", "unbound"), []grammar.Settings{{Pass: grammar.ByNeed}}},
}

func (d dialect) fill(random *rand.Rand, text string, depth int) string {
	var out strings.Builder
	procedures := eoplProcedures
	if d.frame[0] == '{' {
		procedures = plaiProcedures
	}
	for _, r := range text {
		switch {
		case r == 'A':
			out.WriteByte("aabbc"[random.IntN(5)])
		case r == '@' && depth == 0:
			out.WriteByte('f')
		case r == '@':
			out.WriteString(d.fill(random, procedures[random.IntN(len(procedures))], depth-1))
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

var machineChecks = flag.Int("machine.checks", 150, "programs for each dialect and setting")

func TestMachineAgreesOnEverySettingAndChapter(t *testing.T) {
	for i, d := range slices.Concat(dialects, lazyDialects) {
		for _, settings := range append(slices.Clip(d.settings), make([]grammar.Settings, 1-min(1, len(d.settings)))...) {
			t.Run(fmt.Sprint(d.language, i, settings.Scope, settings.Pass), func(t *testing.T) {
				t.Parallel()
				random, values := rand.New(rand.NewPCG(16, uint64(i))), 0
				var last string
				defer func() {
					if thrown := recover(); thrown != nil {
						t.Fatalf("%s\n%v", last, thrown)
					}
				}()
				for n := range *machineChecks {
					text := d.fill(random, d.frame, 1+n%4)
					if d.language == "control" {
						settings.Slice = fmt.Sprint([]int{1, 2, 3, 5, 8, 50}[random.IntN(6)])
					}
					program := parse(t, text, grammar.Options{Language: d.language, Settings: settings})
					limits := interp.Limits{MaxSteps: 300, MaxDepth: 300, MaxMemory: 64 << 20, Timeout: time.Second}
					want := outcomeUnder(t, program, interp.Env, limits)
					if want.Kind == source.Limit {
						continue
					} else if want.Kind == "" {
						values++
					}
					last = text
					if got := outcomeUnder(t, program, interp.VM, limits); got != want {
						t.Fatalf("%s\ngot  %+v\nwant %+v", text, got, want)
					}
				}
				if values < *machineChecks/5 {
					t.Errorf("only %d programs have a value", values)
				}
			})
		}
	}
}

// Agreement shows little unless the programs depend on what the settings change.
func TestDialectsExerciseScopeAliasingReentryAndRaces(t *testing.T) {
	limits := interp.Limits{MaxSteps: 300, MaxDepth: 300}
	differs := func(a, b grammar.Settings) func(language, text string) bool {
		return func(language, text string) bool {
			under := func(settings grammar.Settings) outcome {
				return outcomeUnder(t, parse(t, text, grammar.Options{Language: language, Settings: settings}), interp.Env, limits)
			}
			return under(a) != under(b)
		}
	}
	reenters := func(language, text string) bool {
		var events strings.Builder
		_ = interp.Trace(t.Context(), &events, parse(t, text, grammar.Options{Language: language}), interp.TraceOptions{Format: "json", Steps: 300}) // It may fail.
		var entered []string
		for _, throw := range regexp.MustCompile(`"event":"throw".*"name":"(\w+)"`).FindAllStringSubmatch(events.String(), -1) {
			if slices.Contains(entered, throw[1]) {
				return true
			}
			entered = append(entered, throw[1])
		}
		return false
	}
	for name, c := range map[string]struct {
		dialect
		shows func(language, text string) bool
	}{
		"dynamic scope": {dialects[3], differs(grammar.Settings{}, grammar.Settings{Scope: grammar.Dynamic})},
		"aliasing":      {dialects[3], differs(grammar.Settings{}, grammar.Settings{Pass: grammar.ByReference})},
		"re-entry":      {dialects[6], reenters},
		"a race":        {dialects[7], differs(grammar.Settings{Slice: "1"}, grammar.Settings{Slice: "50"})},
	} {
		const programs = 600
		random, shown := rand.New(rand.NewPCG(16, 1)), 0
		for n := range programs {
			if c.shows(c.language, c.fill(random, c.frame, 1+n%4)) {
				shown++
			}
		}
		if t.Logf("%s: %d of %d", name, shown, programs); shown < programs/200 {
			t.Errorf("only %d of %d programs show %s", shown, programs, name)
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

func TestMachineFailsBeforeAnArgumentThatNeverEnds(t *testing.T) {
	for _, fault := range []string{
		"{/ 1 0}", "{/ 1 {- n n}}", "{modulo {/ n 2} 2}", "{modulo 1.5 2}", "{+ n true}", "{if n 1 2}", "{n 1}", "{f 0}", "unbound", "{expt 0 -1}",
		"{car empty}", "{with {l empty} {if {empty? l} {car l} 0}}", "{with {l {list 1}} {if {empty? l} 0 {car {cdr l}}}}",
		"{with {l {list true}} {if {empty? l} 0 {car l}}}", "{with {l {cons 1 2}} {with {l {cdr l}} {if {empty? l} 0 {car l}}}}",
	} {
		text := "{rec {{forever {fun {x} {forever x}}}} {rec {{f {fun {n a} {if0 n a {f " + fault + " a}}}}} {f 1 {forever 0}}}}"
		program, limits := parse(t, text, grammar.Options{}), interp.Limits{MaxSteps: 1000}
		if got, want := outcomeUnder(t, program, interp.VM, limits), outcomeUnder(t, program, interp.Env, limits); got != want || want.Kind == source.Limit {
			t.Errorf("%s\ngot  %+v\nwant %+v", fault, got, want)
		}
	}
}
