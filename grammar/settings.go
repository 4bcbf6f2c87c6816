package grammar

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/valueof-lang/valueof/grammar/source"
)

// Settings choose among the semantics of a language. An empty field keeps the default.
type Settings struct {
	Scope     string // Static or Dynamic
	Pass      string // ByValue, ByName, ByNeed, ByReference or ByValueResult
	Truth     string // BoolTruth, IntTruth or MixedTruth
	Division  string // Quotient or Exact
	Slice     string // the ticks that a thread gets at a time, in digits
	Types     string // TypesOn, TypesOff, PolyTypes or TypesIfAnnotated
	Arguments string // BareArguments or BracketedArguments
}

// The values of the settings, as flags and directives spell them.
const (
	Static  = "static"
	Dynamic = "dynamic"

	ByValue       = "value"
	ByName        = "name"
	ByNeed        = "need"
	ByReference   = "reference"
	ByValueResult = "value-result"

	BoolTruth  = "bool"
	IntTruth   = "int"
	MixedTruth = "mixed"

	Quotient = "quotient"
	Exact    = "exact"

	TypesOn          = "on"
	TypesOff         = "off"
	PolyTypes        = "poly"
	TypesIfAnnotated = "annotated"

	BareArguments      = "bare"
	BracketedArguments = "bracketed"
)

var settingNames = []string{"scope", "pass", "truth", "division", "slice", "types", "arguments"}

// field returns the setting with the given name and all of its values, or nil for
// one that is a number.
func (s *Settings) field(name string) (*string, []string) {
	switch name {
	case "scope":
		return &s.Scope, []string{Static, Dynamic}
	case "pass":
		return &s.Pass, []string{ByValue, ByName, ByNeed, ByReference, ByValueResult}
	case "truth":
		return &s.Truth, []string{BoolTruth, IntTruth, MixedTruth}
	case "types":
		return &s.Types, []string{TypesOn, TypesOff, PolyTypes, TypesIfAnnotated}
	case "arguments":
		return &s.Arguments, []string{BareArguments, BracketedArguments}
	case "slice":
		return &s.Slice, nil
	}
	return &s.Division, []string{Quotient, Exact}
}

func (s Settings) over(base Settings) Settings {
	return Settings{
		Scope: cmp.Or(s.Scope, base.Scope), Pass: cmp.Or(s.Pass, base.Pass),
		Truth: cmp.Or(s.Truth, base.Truth), Division: cmp.Or(s.Division, base.Division),
		Slice: cmp.Or(s.Slice, base.Slice), Types: cmp.Or(s.Types, base.Types), Arguments: cmp.Or(s.Arguments, base.Arguments),
	}
}

// SettingNames returns the name of each setting, as flags and directives spell it.
func SettingNames() []string { return slices.Clone(settingNames) }

// Named returns the field of a setting, or nil if there is no such.
func (s *Settings) Named(setting string) *string {
	if !slices.Contains(settingNames, setting) {
		return nil
	}
	field, _ := s.field(setting)
	return field
}

// Choices returns the values that the language allows for a setting that is no number.
func (l *Language) Choices(setting string) []string {
	_, values := new(Settings).field(setting)
	return slices.DeleteFunc(values, func(value string) bool { return l.refuse(setting, value, source.Span{}) != nil })
}

// A refusal says why a language lacks a setting or, if value is set, that one value of it.
type refusal struct {
	setting, value string
	reason         func(language string) source.Message
}

var (
	noTruth = refusal{"truth", "", func(language string) source.Message {
		return source.Msg("truth does not apply to %s: in the PLAI family, each form fixes the type of its test", language)
	}}
	noDivision = refusal{"division", "", func(language string) source.Message {
		return source.Msg("division does not apply to %s: in the PLAI family, division is always exact", language)
	}}
	noReference = refusal{"pass", ByReference, func(language string) source.Message {
		return source.Msg("passing by reference does not apply to %s: it has no assignment", language)
	}}
	noValueResult = refusal{"pass", ByValueResult, func(language string) source.Message {
		return source.Msg("passing by value-result does not apply to %s: it has no assignment", language)
	}}
	noDynamicCurrying = refusal{"scope", Dynamic, func(language string) source.Message {
		return source.Msg("dynamic scope does not apply to %s: its functions are curried, and currying cannot work without closures; use fwae", language)
	}}
)

// refuse returns the reason, if there is one, why a setting cannot have a value.
func (l *Language) refuse(setting, value string, at source.Span) error {
	if reason, wrong := wrongValue(setting, value); wrong {
		return source.NewError(source.Usage, at, reason)
	}
	for _, r := range l.refusals {
		if r.setting == setting && (r.value == "" || r.value == value) {
			return source.NewError(source.Usage, at, r.reason(l.name))
		}
	}
	if usual, _ := l.defaults.field(setting); *usual == "" {
		owner := builtIns()[slices.IndexFunc(builtIns(), func(other *Language) bool { return *other.defaults.Named(setting) != "" })]
		return source.NewError(source.Usage, at, source.Msg("%s does not apply to %s; it is a setting of %s", setting, l.name, owner.name))
	}
	return nil
}

func wrongValue(setting, value string) (reason source.Message, wrong bool) {
	_, values := new(Settings).field(setting)
	if values == nil {
		count, err := strconv.Atoi(value)
		return source.Msg("%s cannot be %q: it is a whole number, 1 or more", setting, value), err != nil || count < 1
	}
	return source.Msg("%s cannot be %q: its values are %s", setting, value, strings.Join(values, ", ")), !slices.Contains(values, value)
}

func onlyDefault(setting, value string) refusal {
	return refusal{setting, value, func(language string) source.Message {
		return source.Msg("%s cannot be %q in %s: its rules are given for the default alone", setting, value, language)
	}}
}

func (l *Language) validate(s Settings) error {
	for _, name := range settingNames {
		if value, _ := s.field(name); *value != "" {
			if err := l.refuse(name, *value, source.Span{}); err != nil {
				return err
			}
		}
	}
	return nil
}
