package main

import (
	"encoding/xml"
	"testing"
)

func TestPicturesAreWellFormedWhateverANameHolds(t *testing.T) {
	for _, command := range []string{"parse", "envs"} {
		picture, status := runIn(t.TempDir(), command, "--format", "svg", "-e", "{with {|a\x01<&\uffff| 1} {fun {x} |a\x01<&\uffff|}}")
		if err := xml.Unmarshal([]byte(picture), new(struct{})); err != nil || status != 0 {
			t.Errorf("%s: status %d, %v:\n%s", command, status, err, picture)
		}
	}
}
