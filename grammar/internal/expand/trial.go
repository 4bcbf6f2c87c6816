package expand

import (
	"strconv"

	"github.com/valueof-lang/valueof/grammar/internal/parsing"
	"github.com/valueof-lang/valueof/grammar/internal/rules"
	"github.com/valueof-lang/valueof/grammar/internal/syntax"
	"github.com/valueof-lang/valueof/grammar/source"
)

// TryMeaning parses the meaning of a form with each repetition taken the given
// number of times, and a stand-in for each hole. It returns the declared forms that the
// meaning uses. An error points into the meaning.
func TryMeaning(f *parsing.Form, means source.Span, rounds int) (used []*parsing.Form, _ error) {
	holes := map[string]*rules.Rule{}
	for rule := range f.Rule.All() {
		holes[rule.Field] = rule
	}
	trial := &expansion{Meaning: parsing.Meaning{Span: means}}
	trial.rehearse(f.Means, holes, rounds, 0)
	_, err := f.Language.ParseMeaning(&trial.Meaning, f.Category, parsing.Job{
		Expand: func(form *parsing.Form, _ source.Span, _ []syntax.Capture) (source.Node, error) {
			used = append(used, form)
			return source.At{}, nil
		},
	})
	if failure, ok := err.(*parsing.Failure); ok { //nolint:errorlint // parse does not wrap.
		failure.Tokens[len(failure.Tokens)-1].Pos.Offset = means.End
	}
	return used, err
}

func (e *expansion) rehearse(pieces []parsing.Piece, holes map[string]*rules.Rule, rounds, round int) {
	for _, piece := range pieces {
		token := piece.Token
		switch hole := holes[piece.Hole]; {
		case piece.Repeated != nil:
			for i := range rounds {
				if i > 0 && piece.Optional {
					break
				}
				if i > 0 && piece.Separator != nil {
					e.Tokens = append(e.Tokens, *piece.Separator)
				}
				e.rehearse(piece.Repeated, holes, rounds, i)
			}
			continue
		case piece.Hole == "":
		case hole.Kind == rules.Slot:
			e.AddSubtree(token, source.At{}, hole.Text)
			continue
		default: // Each round gets a name of its own, as long as the hole's.
			token.Type, token.Value = classOf(hole.Takes()), strconv.Itoa(round)+piece.Hole
		}
		e.Tokens = append(e.Tokens, token)
	}
}
