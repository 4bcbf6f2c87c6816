package types

import (
	"cmp"
	"math"
	"strconv"
	"strings"

	"github.com/valueof-lang/valueof/grammar"
	"github.com/valueof-lang/valueof/interp/internal/value"
)

// A printer writes types as the book does. Its variables are numbered from the left,
// across all the types that it writes.
type printer struct {
	*checker
	names map[*Type]string
}

func (c *checker) printer() *printer { return &printer{checker: c, names: map[*Type]string{}} }

// briefRoom is the length at which a type is cut in an error or a listing.
const briefRoom = 200

func (p *printer) brief(t *Type) string {
	var out strings.Builder
	p.write(&out, t, briefRoom)
	return value.Cut(out.String(), briefRoom)
}

// whole fails early on a type that shares so much that its text cannot fit.
func (p *printer) whole(t *Type) string {
	const copies = 3 // A text is copied as it grows.
	if size := p.size(t, map[*Type]int64{}); size > 1<<20 {
		p.Reserve(copies * size)
	}
	var out strings.Builder
	p.write(&out, t, math.MaxInt)
	return out.String()
}

func (p *printer) size(t *Type, sizes map[*Type]int64) int64 {
	defer p.deeper()()
	if t = t.resolved(); sizes[t] == 0 {
		size := int64(len(t.name) + 6)
		for _, part := range t.of {
			size = min(size+p.size(part, sizes), 1<<50)
		}
		sizes[t] = size
	}
	return sizes[t]
}

func (p *printer) write(out *strings.Builder, t *Type, room int) {
	defer p.deeper()()
	switch t = t.resolved(); {
	case out.Len() > room:
	case t.kind == variable:
		if p.names[t] == "" && t.label == "" {
			p.names[t] = "tvar" + strconv.Itoa(len(p.names)+1)
		}
		out.WriteString(cmp.Or(t.label, p.names[t]))
	case len(t.of) == 0 && p.Forms.Has(grammar.EagerForms):
		out.WriteString(cmp.Or(map[string]string{"int": "number", "bool": "boolean"}[t.name], t.name))
	case len(t.of) == 0:
		out.WriteString(t.name)
	case t.isProcedure():
		out.WriteString("(")
		for i, param := range t.params() {
			if p.write(out, param, room); i < len(t.params())-1 && !p.Forms.Has(grammar.EagerForms) {
				out.WriteString(" *")
			}
			out.WriteString(" ")
		}
		out.WriteString("-> ")
		p.write(out, t.result(), room)
		out.WriteString(")")
	case t.name[0] >= 'A' && t.name[0] <= 'Z': // A typing rule made it.
		for i, part := range t.of {
			out.WriteString(map[bool]string{true: t.name + "(", false: ", "}[i == 0])
			p.write(out, part, room)
		}
		out.WriteString(")")
	default:
		out.WriteString("(" + t.name)
		for _, part := range t.of {
			out.WriteString(" ")
			p.write(out, part, room)
		}
		out.WriteString(")")
	}
}
