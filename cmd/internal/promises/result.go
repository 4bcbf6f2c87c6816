package main

import (
	"encoding/json"
	"regexp"
	"slices"
	"strings"
)

type result struct {
	status         int
	stdout, stderr string
}

// errorPlace matches the part of an error that is no wording: its place and its kind.
var errorPlace = regexp.MustCompile(`(?m)^.*: error\[[a-z-]+\]`)

// keptBy reports whether a later result has all that this one has.
func (r result) keptBy(later result) bool {
	sameLine := func(before, after string) bool { return before == after || jsonKept([]byte(before), []byte(after)) }
	return r.status == later.status &&
		slices.Equal(errorPlace.FindAllString(r.stderr, -1), errorPlace.FindAllString(later.stderr, -1)) &&
		slices.EqualFunc(strings.Split(r.stdout, "\n"), strings.Split(later.stdout, "\n"), sameLine)
}

// jsonKept allows new fields, and any change to a message or its hints.
func jsonKept(before, after json.RawMessage) bool {
	if old, current, ok := decodeBoth[[]json.RawMessage](before, after); ok {
		return slices.EqualFunc(old, current, jsonKept)
	}
	old, current, ok := decodeBoth[map[string]json.RawMessage](before, after)
	if !ok {
		return string(before) == string(after)
	}
	for name, field := range old {
		isReworded := name == "hints" || name == "message" && current[name] != nil
		if !isReworded && !jsonKept(field, current[name]) {
			return false
		}
	}
	return true
}

func decodeBoth[T any](before, after json.RawMessage) (old, current T, ok bool) {
	ok = json.Unmarshal(before, &old) == nil && json.Unmarshal(after, &current) == nil
	return old, current, ok
}
