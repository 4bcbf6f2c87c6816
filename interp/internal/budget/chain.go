package budget

import (
	"iter"

	"github.com/valueof-lang/valueof/grammar/source"
)

// Locate completes the error that ended a run: with the place that the engine was
// at, and both ends of the chain of pending calls, which come innermost first.
func Locate(err *source.Error, at source.Node, pending iter.Seq[source.Node]) *source.Error {
	const kept = 4 // at each end
	if err.Kind == source.Usage {
		return err
	}
	if err.Span.File == nil {
		err.Span = at.Span()
	}
	var outermost [kept]source.Node
	count := 0
	for call := range pending {
		if count < kept {
			err.Calls = append(err.Calls, call.Span())
		}
		outermost[count%kept] = call
		count++
	}
	for i := max(kept, count-kept); i < count; i++ {
		err.Calls = append(err.Calls, outermost[i%kept].Span())
	}
	err.OmittedCalls = count - len(err.Calls)
	return err
}
