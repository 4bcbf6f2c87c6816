package subst

import (
	"github.com/valueof-lang/valueof/grammar"
	"github.com/valueof-lang/valueof/grammar/plai"
)

// freeIn returns the free identifiers of e. It also notes every name that it meets,
// so that a renamed binder can avoid them all.
func (r *Evaluator) freeIn(e plai.Expression) map[string]bool {
	free, bound := map[string]bool{}, map[string]int{}
	var walk func(plai.Expression)
	under := func(name string, body plai.Expression) {
		r.names[name] = true
		bound[name]++
		walk(body)
		bound[name]--
	}
	walk = func(e plai.Expression) {
		r.Charge(4)
		switch e := e.(type) {
		case *plai.Num:
		case *inserted:
			for name := range e.free {
				free[name] = true
			}
		case *plai.ID:
			if r.names[e.Name] = true; bound[e.Name] == 0 {
				free[e.Name] = true
			}
		case *plai.With:
			walk(e.NamedExpr)
			under(e.Name.Text, e.Body)
		case *plai.Fun:
			under(e.Param.Text, e.Body)
		default:
			_, children := grammar.Parts(e)
			for _, child := range children {
				walk(child)
			}
		}
	}
	walk(e)
	return free
}
