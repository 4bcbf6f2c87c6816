package eval

import (
	"strconv"
	"testing"

	"github.com/valueof-lang/valueof/grammar/source"
)

func TestOnlyAWideFrameThatIsSearchedOftenGetsAnIndex(t *testing.T) {
	for width, wanted := range map[int]bool{stride: false, stride + 1: true} {
		env := &Env{}
		for i := range width {
			env.Names, env.Locations = append(env.Names, source.Name{Text: "v" + strconv.Itoa(i)}), append(env.Locations, &Location{})
		}
		for range 2 * stride {
			if found, _ := env.Find("v0"); found != env.Locations[0] {
				t.Fatalf("a frame of %d names lost the first", width)
			}
		}
		if indexed := env.byName != nil; indexed != wanted {
			t.Errorf("a frame of %d names: indexed is %t", width, indexed)
		}
	}
}
