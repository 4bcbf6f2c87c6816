package main

import "testing"

func TestOnlyNewFieldsAndNewWordingAreAllowed(t *testing.T) {
	const failure = `{"error":{"kind":"type","message":"a","hints":["b"]}}`
	for _, c := range []struct {
		before, after result
		kept          bool
	}{
		{result{stdout: `[{"value":"1"}]`}, result{stdout: `[{"value":"1","more":2}]`}, true},
		{result{stdout: failure}, result{stdout: `{"error":{"kind":"type","message":"c"}}`}, true},
		{result{stderr: "f:1:2: error[type]: a"}, result{stderr: "f:1:2: error[type]: b\n  hint: c"}, true},
		{result{stdout: `[{"value":"1"}]`}, result{stdout: `[{"value":"2"}]`}, false},
		{result{stdout: `[{"value":"1"}]`}, result{stdout: `[{"value":"1"},{"value":"1"}]`}, false},
		{result{stdout: `{"value":"1"}`}, result{stdout: `{}`}, false},
		{result{stdout: failure}, result{stdout: `{"error":{"kind":"arity","message":"a"}}`}, false},
		{result{stderr: "f:1:2: error[type]: a"}, result{stderr: "f:1:3: error[type]: a"}, false},
		{result{stdout: "1"}, result{stdout: "2"}, false},
		{result{status: 1}, result{}, false},
	} {
		if c.before.keptBy(c.after) != c.kept {
			t.Errorf("%v, then %v: kept should be %t", c.before, c.after, c.kept)
		}
	}
}
