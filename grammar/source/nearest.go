package source

import "strings"

// Nearest returns the candidate that name is a slip of the fingers away from, or "".
func Nearest(name string, candidates []string) string {
	nearest, best := "", 3
	for _, candidate := range candidates {
		if d := slips(name, candidate); d < best && candidate != name {
			nearest, best = candidate, d
		}
	}
	return nearest
}

// slips counts the edits between two names, or gives 3 if they are too many for
// names of their length: x is no misspelling of y.
func slips(name, candidate string) int {
	a, b := []rune(strings.ToLower(name)), []rune(strings.ToLower(candidate))
	longest := max(len(a), len(b))
	allowed := min(2, longest/3)
	if longest > 64 || longest-min(len(a), len(b)) > allowed {
		return 3
	}
	if d := distance(a, b); d <= allowed {
		return d
	}
	return 3
}

// distance counts insertions, deletions, replacements and swaps of neighbours.
func distance(a, b []rune) int {
	table := make([][]int, len(a)+1)
	for i := range table {
		table[i] = make([]int, len(b)+1)
		for j := range table[i] {
			if i == 0 || j == 0 {
				table[i][j] = i + j
				continue
			}
			replace := table[i-1][j-1]
			if a[i-1] != b[j-1] {
				replace++
			}
			table[i][j] = min(replace, table[i-1][j]+1, table[i][j-1]+1)
			if i > 1 && j > 1 && a[i-1] == b[j-2] && a[i-2] == b[j-1] {
				table[i][j] = min(table[i][j], table[i-2][j-2]+1)
			}
		}
	}
	return table[len(a)][len(b)]
}
