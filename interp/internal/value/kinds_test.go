package value

import "testing"

func TestEveryKindHasAWholeRow(t *testing.T) {
	for kind := range kindCount {
		if row := rowOf(kind); row.name == "" || row.eopl == "" || row.plai == "" {
			t.Errorf("kind %d has the row %+v", kind, row)
		}
	}
}
