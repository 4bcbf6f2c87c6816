// Package answer reads what an interpreter gives, in any course's notation, as a value.
package answer

import (
	"cmp"
	"fmt"
	"math"
	"math/big"
	"regexp"
	"slices"
	"strings"
	"sync"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"github.com/valueof-lang/valueof/grammar/source"
	"github.com/valueof-lang/valueof/internal/racket"
)

// A Kind says how a run ended.
type Kind int

// The kinds of answer.
const (
	Value Kind = iota
	Error
	Endless // it passed its limit of time or memory
)

// An Answer is what an interpreter made of one program.
type Answer struct {
	Kind Kind
	// Text is the value as it was written, or the message of the error.
	Text string
	// Output is what the program printed.
	Output string
	// Place is the file and line of the error, where that is known.
	Place string
}

// Procedure is the plain spelling of every closure.
const Procedure = "#<procedure>"

// Plain returns a value as valueof prints it. The notations of the courses are always
// known; if loose is set, so is any record that wraps a value.
func Plain(text string, loose bool) (plain string, readable bool) {
	text = strings.TrimSpace(text)
	if opaque := strings.ToLower(text); strings.HasPrefix(opaque, "#<") || strings.HasPrefix(opaque, "<") {
		return Procedure, namesClosure(opaque)
	}
	if loose && !strings.Contains(text, `"`) {
		text = strings.ReplaceAll(text, ",", " ") // [1, 2]
	}
	if d, ok := read(opaqueValue().ReplaceAllStringFunc(text, func(found string) string {
		return map[bool]string{true: found, false: "(closure)"}[found[0] == '"']
	})); ok {
		return Of(d, loose)
	}
	return "", false
}

func read(text string) (d racket.Datum, ok bool) {
	file, err := source.Decode("", []byte(text))
	if err != nil {
		return d, false
	}
	data, err := racket.Read(file.Whole())
	if err != nil || len(data) != 1 {
		return d, false
	}
	return data[0], true
}

var opaqueValue = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`"(?:[^"\\]|\\.)*"|#<procedure[^>]*>`) })

func namesClosure(name string) bool {
	return slices.ContainsFunc([]string{"clos", "claus", "cerra", "proc", "fun", "lambda"}, func(part string) bool { return strings.Contains(name, part) })
}

// Of is Plain for a datum.
func Of(d racket.Datum, loose bool) (plain string, readable bool) {
	d, _ = d.Quoted()
	switch word := strings.ToLower(d.Value); {
	case d.Kind == racket.Number:
		return source.Number(d.Value).String(), true
	case d.Kind == racket.List, d.Kind == racket.Vector:
		return compound(d.Items, loose)
	case d.Kind == racket.String:
		if saved := racket.Scan(norm.NFC.String(d.Span.Saved())); saved.Kind == racket.String {
			d.Value = saved.Value // Its dashes and quotes are text, and no look-alikes.
		}
		return racket.WriteString(d.Value), true
	case word == "#t", word == "true", word == "verdadero" && loose:
		return "true", true
	case word == "#f", word == "false", word == "falso" && loose:
		return "false", true
	case word == "empty", word == "null", word == "emptylist":
		return "()", true
	}
	return "", false
}

func compound(items []racket.Datum, loose bool) (plain string, readable bool) {
	if len(items) == 0 {
		return "()", true
	}
	if _, isValue := Of(items[0], loose); isValue || items[0].Kind != racket.Symbol {
		return list(items, loose)
	}
	name := strings.TrimPrefix(strings.ToLower(items[0].Value), "struct:")
	fields := slices.DeleteFunc(slices.Clone(items[1:]), func(d racket.Datum) bool { return d.Kind == racket.Dot })
	known := loose || strings.HasSuffix(name, "-val") || strings.HasSuffix(items[0].Value, "V") || strings.HasSuffix(name, "-v") || name == "num" || name == "bool" || name == "cons"
	switch {
	case name == "list":
		return list(fields, loose)
	case !known:
	case namesClosure(name):
		return Procedure, true
	case len(fields) == 0:
		return "()", slices.ContainsFunc([]string{"empty", "nul", "nil", "vaci", "mt"}, func(part string) bool { return strings.Contains(name, part) })
	case len(fields) == 2 && (strings.Contains(name, "pair") || strings.Contains(name, "cons")):
		return list([]racket.Datum{fields[0], {Kind: racket.Dot}, fields[1]}, loose)
	case strings.Contains(name, "expr"), strings.Contains(name, "thunk"), strings.Contains(name, "ref"), strings.Contains(name, "box"):
	case len(fields) == 1, len(fields) == 2 && loose: // The second is a store.
		return Of(fields[0], loose)
	}
	return "", false
}

func list(items []racket.Datum, loose bool) (plain string, readable bool) {
	words := make([]string, len(items))
	for i, item := range items {
		if item.Kind == racket.Dot {
			words[i] = "."
		} else if words[i], readable = Of(item, loose); !readable {
			return "", false
		}
	}
	if last := len(words) - 1; last > 1 && words[last-1] == "." && words[last][0] == '(' {
		words = append(words[:last-1], words[last][1:len(words[last])-1])
	}
	return "(" + strings.TrimSpace(strings.Join(words, " ")) + ")", true
}

// Close reports whether two plain values are the same but for how their numbers are kept:
// 2 and 2.0, or 1/3 and 0.3333333333.
func Close(a, b string) bool { return Within(0, a, b) }

// Within is Close, and also lets a float be less than a tolerance away from the other number.
func Within(tolerance float64, a, b string) bool {
	return slices.EqualFunc(word().FindAllString(a, -1), word().FindAllString(b, -1), func(a, b string) bool {
		x, y := number(a), number(b)
		return a == b || strings.ContainsAny(a+b, ".e") && math.Abs(x-y) < max(tolerance, 1e-9*max(1, math.Abs(x)))
	})
}

var word = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`"(?:[^"\\]|\\.)*"|[()]|[^\s()]+`) })

func number(word string) float64 {
	if _, kind := racket.ParseNumber(word); kind != racket.Number || strings.Contains(word, "#") {
		return math.NaN()
	} else if f, isFloat := source.Number(word).Float(); isFloat {
		return f
	}
	f, _ := new(big.Rat).SetFrac(source.Number(word).Ratio()).Float64()
	return f
}

// Printed returns the lines of an output as one plain list.
func Printed(output string) (plain string, readable bool) { return Plain("(list "+output+")", true) }

// Shown returns an answer on one short line.
func (a Answer) Shown() string {
	switch plain, readable := Plain(a.Text, true); {
	case a.Kind == Endless:
		return "error limit"
	case a.Kind == Error:
		return "error"
	case readable:
		return plain
	}
	return Brief(a.Text)
}

// Brief returns the start of another program's text, on one line and safe for a terminal.
func Brief(text string) string {
	text = strings.Join(strings.FieldsFunc(strings.ToValidUTF8(text, "?"), func(r rune) bool { return !unicode.IsGraphic(r) || r == ' ' }), " ")
	if short := fmt.Sprintf("%.200s", text); short != text {
		return short + "…"
	}
	return text
}

// IsConstructed reports whether another interpreter's answer is a value of a language file's own, which valueof
// prints as Some(3). The other may write (some-val (num-val 3)), (someV 3) or (Some 3).
func IsConstructed(expected, text string) bool {
	words := func(text string) (all []string) {
		for _, word := range strings.FieldsFunc(text, func(r rune) bool { return strings.ContainsRune(" (),'", r) }) {
			for _, suffix := range []string{"-val", "-v", "V"} {
				word = strings.TrimSuffix(word, suffix)
			}
			if word = strings.ToLower(word); word != "num" && word != "bool" && word != "str" && word != "list" {
				all = append(all, cmp.Or(map[string]string{"#t": "true", "#f": "false"}[word], word))
			}
		}
		return all
	}
	return strings.ContainsFunc(expected, unicode.IsUpper) && !strings.Contains(expected, `"`) && slices.Equal(words(expected), words(text))
}
