package trace

import (
	"fmt"
	"strings"

	"github.com/valueof-lang/valueof/grammar/source"
	"github.com/valueof-lang/valueof/interp/internal/eval"
)

// A derivation indents each evaluation under the one that waits for it.
type derivation struct {
	*Recorder
	// open is the line of an evaluation whose value may still fit on it, and aside what
	// will then follow that value.
	open, aside string
	last        string
}

func newDerivation(r *Recorder) Renderer { return &derivation{Recorder: r} }

// indentation starts over with the depth in figures where blanks would fill the screen.
func indentation(depth int) string {
	const widest = 30
	if depth < widest {
		return strings.Repeat("  ", depth)
	}
	return fmt.Sprintf("[%d] %s", depth/widest*widest, strings.Repeat("  ", depth%widest))
}

func (d *derivation) add(r Record) {
	indent := indentation(r.Depth)
	switch r.Kind {
	case eval.Enter:
		d.close()
		d.open = indent + d.evaluation(r.Expr, r.Env)
	case eval.Continue, eval.Call:
		d.close()
		d.open = indent + "= " + d.evaluation(r.Expr, r.Env)
	case eval.Close:
	case eval.Lookup:
		if r.Owner != r.Env && r.Owner != "" {
			d.aside = "   ; " + source.Msg("found in %s", r.Owner).In(d.Locale)
		}
	case eval.Reuse:
		d.aside = "   ; " + remark(r, d.Locale)
	case eval.Return:
		if d.last = r.Text; d.open != "" && r.Depth > 0 {
			d.open += " = " + r.Text
			d.close()
		} else {
			d.close()
			d.line(indent, "= "+r.Text)
		}
	case eval.Switch:
		d.close()
		d.line("── ", remark(r, d.Locale))
	default:
		if d.close(); r.Step > 0 {
			indent = indentation(r.Depth + 1)
		}
		d.line(indent, remark(r, d.Locale))
	}
}

func (d *derivation) close() {
	if d.open != "" {
		d.line(d.open, d.aside)
	}
	d.open, d.aside = "", ""
}

func (d *derivation) end(ending Ending) error {
	d.close()
	d.conclude(ending, d.last)
	return nil
}

// conclude ends a text in what run would give, unless its last line has that already.
func (r *Recorder) conclude(ending Ending, last string) {
	switch {
	case ending.Stopped > 0:
		r.line("", stopped(ending.Stopped).In(r.Locale))
	case ending.Err != nil:
		r.line("", fmt.Sprintf("error[%s]: %s", ending.Err.Kind, ending.Err.Message.In(r.Locale)))
	case ending.Value != last:
		r.line("= ", ending.Value)
	}
}
