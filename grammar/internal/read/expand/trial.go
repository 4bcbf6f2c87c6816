package expand

import (
	"strconv"

	"github.com/valueof-lang/valueof/grammar/internal/read/parser"
	"github.com/valueof-lang/valueof/grammar/internal/syntax"
	"github.com/valueof-lang/valueof/grammar/source"
	"github.com/valueof-lang/valueof/internal/ebnf"
)

// TryMeaning parses the meaning of a form with each repetition taken the given
// number of times, and a stand-in for each hole. It returns the declared forms that the
// meaning uses. An error points into the meaning.
func TryMeaning(f *parser.Form, means source.Span, rounds int) (used []*parser.Form, _ error) {
	trial := &expansion{Meaning: parser.Meaning{Span: means}}
	trial.rehearse(f.Means, f, rounds, 0)
	_, err := f.Language.ParseMeaning(&trial.Meaning, f.Category, parser.Job{
		Expand: func(form *parser.Form, _ source.Span, _ []syntax.Capture) (source.Node, error) {
			used = append(used, form)
			return source.At{}, nil
		},
	})
	if failure, ok := err.(*parser.Failure); ok { //nolint:errorlint // parse does not wrap.
		failure.Tokens[len(failure.Tokens)-1].Pos.Offset = means.End
	}
	return used, err
}

func (e *expansion) rehearse(pieces []parser.Piece, f *parser.Form, rounds, round int) {
	holes := map[string]*ebnf.Rule{}
	for rule := range f.Rule.All() {
		holes[rule.Field] = rule
	}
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
				e.rehearse(piece.Repeated, f, rounds, i)
			}
			continue
		case piece.Hole == "":
		case hole.Kind == ebnf.Slot && f.Fragments[hole.Text] != nil && f.StandIn == nil:
			e.rehearse(f.Fragments[hole.Text].StandIn, f.Fragments[hole.Text], 1, len(e.Tokens))
			continue
		case hole.Kind == ebnf.Slot:
			e.AddSubtree(token, source.At{}, hole.Text)
			continue
		default: // Each round gets a name of its own, as long as the hole's.
			token.Type, token.Value = classOf(hole.Takes()), strconv.Itoa(round)+piece.Hole
		}
		e.Tokens = append(e.Tokens, token)
	}
}
