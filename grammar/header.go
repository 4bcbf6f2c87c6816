package grammar

import (
	"cmp"
	"path/filepath"
	"slices"
	"strings"

	"github.com/valueof-lang/valueof/grammar/internal/builtin"
	"github.com/valueof-lang/valueof/grammar/internal/load"
	"github.com/valueof-lang/valueof/grammar/internal/read/directive"
	"github.com/valueof-lang/valueof/grammar/internal/read/parser"
	"github.com/valueof-lang/valueof/grammar/source"
	"github.com/valueof-lang/valueof/internal/racket"
)

// A header is all that options and directives settle about a program before it is parsed.
type header struct {
	language *Language
	settings Settings
	env      string
	binds    []source.Span // each NAME = EXPR
	defines  []source.Span
	// given, if set, is one more initial binding.
	given     source.Span
	givenName string
	// around names the initial bindings that the body of a definition sees.
	around []string
	// plain is set to read an expression where programs are something else.
	plain bool
	// body starts at the first comment or token that is the language's own.
	body source.Span
	poll func() error
	// options are those that the user gave.
	options Options
	// guessed is set for a language that nothing names, and furthest if that is not the first guess.
	guessed, furthest bool
	// calls is that of parser.Job, once the program has been found to bind an operator.
	calls map[int]bool
}

// refuseRacket recognises the source of an interpreter that is given for a program.
func refuseRacket(directives []directive.Item, program directive.Item) error {
	if !isRacket(directives, program.Span.Text()) {
		return nil
	}
	return source.NewError(source.Syntax, program.Span,
		source.Msg("this looks like the Racket source of an interpreter, not a program for one"),
		source.Msg("give valueof only the program: the text that you pass to your parser"))
}

// newHeader settles a program's settings: options override directives, and later
// directives earlier ones.
func newHeader(language *Language, directives []directive.Item, program directive.Item, options Options) (*header, error) {
	h := &header{language: language, settings: language.defaults, body: program.Span, poll: options.Poll, plain: options.Expression, options: options}
	directives, program = h.ownDirectives(directives, program)
	for _, item := range slices.Concat(language.preset, directives) {
		if err := h.apply(item, options); err != nil {
			return nil, err
		}
	}
	if err := language.validate(options.Settings); err != nil {
		return nil, err
	}
	if err := checkEnv(options.Env, source.Span{}); err != nil {
		return nil, err
	}
	h.settings, h.env = options.Settings.over(h.settings), cmp.Or(options.Env, h.env)
	for _, bind := range options.Bind {
		file, err := source.Decode("--bind", []byte(bind))
		if err != nil {
			return nil, err
		}
		h.binds = append(h.binds, file.Whole())
	}
	for _, definition := range options.Define {
		file, err := source.Decode("#define", []byte(definition))
		if err != nil {
			return nil, err
		}
		if strings.IndexAny(strings.TrimSpace(definition), racket.Opening) == 0 == (language.family == PLAI) {
			h.defines = append(h.defines, file.Whole())
		}
	}
	comments := source.Span{File: h.body.File, Start: program.Comments, End: h.body.Start}
	if h.grammar().Family.Own && len(directives) == 0 || !slices.ContainsFunc(h.grammar().Tokens(comments), func(t parser.Token) bool { return t.Type != parser.Comment }) {
		h.body.Start = comments.Start
	}
	return h, nil
}

func (h *header) grammar() *parser.Grammar {
	g := h.language.grammar()
	if h.plain {
		g = h.language.expressions()
	}
	if h.settings.Arguments == BracketedArguments {
		return builtin.Bracketed(g)
	}
	return g
}

// ownDirectives starts the program at a line that only looks like a directive, in a
// language where # starts a comment or a token.
func (h *header) ownDirectives(directives []directive.Item, program directive.Item) ([]directive.Item, directive.Item) {
	for i, item := range directives {
		if h.language.base == nil || slices.Contains(slices.Concat(programDirectives, caseDirectives), item.Name) || item.Span.Start > program.Span.Start {
			continue
		}
		if class, _, _ := h.grammar().Scan(item.Span.Text()); class == parser.Comment || class != parser.Invalid && h.grammar().Family.Own {
			h.body.Start, program.Comments = item.Span.Start, item.Comments
			return directives[:i], program
		}
	}
	return directives, program
}

func isRacket(directives []directive.Item, text string) bool {
	for _, item := range directives {
		if name := item.Word().Text(); item.Name == "reader" || item.Name == "lang" && strings.HasPrefix(name, "racket") {
			return true
		}
	}
	if strings.HasPrefix(text, "(define ") && (strings.Count(text, "(define") > 1 || strings.Contains(text, "'(") || strings.Contains(text, "type-case")) {
		return true
	}
	for _, opening := range []string{"(define-", "(require ", "(provide ", "(module ", "(print-only-errors"} {
		if strings.HasPrefix(text, opening) {
			return true
		}
	}
	return false
}

func (h *header) apply(item directive.Item, options Options) error {
	switch item.Name {
	case "lang":
		return nil
	case "env":
		if h.env = item.Word().Text(); h.env == "" {
			return item.NeedsArgument()
		}
		return checkEnv(h.env, item.Word())
	case "bind":
		h.binds = append(h.binds, item.Argument)
		return nil
	case "define":
		h.defines = append(h.defines, item.Argument)
		return nil
	}
	if flag, _ := options.Settings.field(item.Name); *flag != "" && slices.Contains(settingNames, item.Name) {
		return nil
	}
	return h.language.set(&h.settings, item)
}

// set carries out a directive that should be a setting.
func (l *Language) set(settings *Settings, item directive.Item) error {
	if !slices.Contains(settingNames, item.Name) {
		return misplaced(item)
	}
	field := settings.Named(item.Name)
	*field = item.Word().Text()
	if reason, wrong := wrongValue(item.Name, *field); wrong {
		return source.NewError(source.Syntax, item.Word(), reason)
	}
	return l.refuse(item.Name, *field, item.Word())
}

var (
	programDirectives = append([]string{"lang", "env", "bind", "define"}, settingNames...)
	caseDirectives    = []string{"test", "expect", "prints", "type", "points"}
)

func misplaced(item directive.Item) error {
	err := source.NewError(source.Syntax, item.Span, source.Msg("#%s is not allowed here", item.Name))
	switch near := source.Nearest(item.Name, slices.Concat(programDirectives, caseDirectives, load.Directives)); {
	case slices.Contains(caseDirectives, item.Name):
		err.Hints = append(err.Hints, source.Msg("run a file of #test cases with valueof test"))
	case slices.Contains(load.Directives, item.Name):
		err.Hints = append(err.Hints, source.Msg("forms go in a .lang file, before its cases; use it with --lang FILE.lang, or test it with valueof test"))
	case near != "":
		err = source.NewError(source.Syntax, item.Span, source.Msg("unknown directive #%s", item.Name), source.Msg("did you mean %q?", "#"+near))
	default:
		err.Message = source.Msg("unknown directive #%s", item.Name)
	}
	return err
}

// namedLanguage returns the language that an option, a directive or an extension names, or nil.
func namedLanguage(l *load.Loader, directives []directive.Item, program directive.Item, options Options) (*Language, error) {
	if err := refuseRacket(directives, program); err != nil && !load.NamesFile(options.Language) {
		return nil, err
	}
	if options.Language != "" {
		return loaded(l.Language(options.Language, source.Span{}))
	}
	for _, item := range slices.Backward(directives) {
		if item.Name == "lang" && options.NoFiles && load.NamesFile(item.Word().Text()) {
			return nil, load.ForbiddenFile(item.Word())
		} else if item.Name == "lang" {
			return loaded(l.Language(item.Word().Text(), item.Word()))
		}
	}
	file := program.Span.File
	return builtIn(strings.TrimPrefix(filepath.Ext(file.Name()), ".")), nil
}
