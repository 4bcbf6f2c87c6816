package table

import (
	"strconv"
	"testing"
)

func TestATableKeepsItsEarlierVersions(t *testing.T) {
	versions := []*Table[int]{nil}
	for i := range 500 {
		versions = append(versions, versions[i].With(strconv.Itoa(i%100), i))
	}
	for i, version := range versions[1:] {
		latest, _ := version.Get(strconv.Itoa(i % 100))
		if _, early := version.Get(strconv.Itoa(i + 1)); latest != i || early || len(version.Names()) != min(i+1, 100) {
			t.Fatalf("version %d gives %d, and has %d names", i, latest, len(version.Names()))
		}
	}
}
