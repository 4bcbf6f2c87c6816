package syntax

import (
	"strconv"

	"github.com/valueof-lang/valueof/grammar/source"
)

// TryMeaning parses the meaning of a form with each repetition taken the given
// number of times, and a stand-in for each hole. An error points into the meaning.
func (f *Form) TryMeaning(means source.Span, rounds int) error {
	holes := map[string]*Rule{}
	for rule := range f.Rule.All() {
		holes[rule.Field] = rule
	}
	trial := &expansion{span: means, subtrees: []source.Node{source.At{}}}
	trial.rehearse(f.Means, holes, rounds, 0)
	_, err := f.Language.parse(trial.ended(), nil, job{file: means.File, use: trial})
	if failure, ok := err.(*Failure); ok { //nolint:errorlint // parse does not wrap.
		failure.Tokens[len(failure.Tokens)-1].Pos.Offset = means.End
	}
	return err
}

func (e *expansion) rehearse(pieces []Piece, holes map[string]*Rule, rounds, round int) {
	for _, piece := range pieces {
		token := piece.Token
		switch hole := holes[piece.Hole]; {
		case piece.Repeated != nil:
			for i := range rounds {
				if i > 0 && piece.Separator != nil {
					e.tokens = append(e.tokens, *piece.Separator)
				}
				e.rehearse(piece.Repeated, holes, rounds, i)
			}
			continue
		case piece.Hole == "":
		case hole.Kind == Slot:
			token.Type = subtreeClass(hole.Text)
		default: // Each round gets a name of its own, as long as the hole's.
			token.Type, token.Value = classNamed(hole.Text), strconv.Itoa(round)+piece.Hole
		}
		e.tokens = append(e.tokens, token)
	}
}
