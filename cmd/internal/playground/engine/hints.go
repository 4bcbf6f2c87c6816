package engine

import (
	"regexp"
	"slices"
	"strings"

	"github.com/valueof-lang/valueof/grammar/source"
)

// A Fix is a choice of the page's menus. Setting is lang for the language.
type Fix struct {
	Label   string `json:"label"`
	Setting string `json:"setting"`
	Value   string `json:"value"`
}

// SettingLabels holds the label of each of the page's menus.
var SettingLabels = map[string]source.Message{
	"lang": source.Msg("language"), "scope": source.Msg("scope"), "pass": source.Msg("passing"), "truth": source.Msg("truth"),
	"division": source.Msg("division"), "slice": source.Msg("slice"), "types": source.Msg("types"), "arguments": source.Msg("arguments"),
	"env": source.Msg("environment"), "engine": source.Msg("engine"),
}

// forThePage names a menu where a hint names a flag, and offers that choice as a Fix.
func (j *job) forThePage(text string) string {
	showsProgram, flags := regexp.MustCompile(`^ *\d* \| `), regexp.MustCompile(`--[a-z]+ [a-z][a-z-]*`)
	lines := strings.Split(text, "\n")
	for i, line := range lines {
		if showsProgram.MatchString(line) {
			continue
		}
		lines[i] = flags.ReplaceAllStringFunc(line, func(flag string) string {
			setting, value, _ := strings.Cut(flag[2:], " ")
			label, isMenu := SettingLabels[setting]
			if !isMenu {
				return flag
			}
			fix := Fix{label.In(j.Locale) + ": " + value, setting, value}
			if !slices.Contains(j.Fixes, fix) {
				j.Fixes = append(j.Fixes, fix)
			}
			return "“" + fix.Label + "”"
		})
	}
	return strings.Join(lines, "\n")
}
