// Package texttree draws a tree as indented text, with ├─ and └─ before the children.
package texttree

import (
	"bufio"
	"strconv"
	"strings"
)

// Walk visits each node before its children, with its depth. It keeps its own stack, so a tree may have any depth.
func Walk[N any](roots []N, children func(N) []N, visit func(node N, depth int, isLast bool)) {
	for levels := [][]N{roots}; len(levels) > 0; {
		depth := len(levels) - 1
		if len(levels[depth]) == 0 {
			levels = levels[:depth]
			continue
		}
		node := levels[depth][0]
		levels[depth] = levels[depth][1:]
		visit(node, depth, len(levels[depth]) == 0)
		levels = append(levels, children(node))
	}
}

// Write gives each node a line. Past the deepest level it indents no further, and shows the depth as a number.
func Write[N any](out *bufio.Writer, roots []N, deepest int, children func(N) []N, label func(N) string) {
	var guides []string
	Walk(roots, children, func(node N, depth int, isLast bool) {
		if depth > 0 {
			branch, guide := "├─ ", "│  "
			if isLast {
				branch, guide = "└─ ", "   "
			}
			if depth > deepest {
				branch += "(" + strconv.Itoa(depth) + ") "
			}
			guides = guides[:min(depth-1, deepest)]
			out.WriteString(strings.Join(guides, "") + branch)
			guides = append(guides, guide)
		}
		out.WriteString(label(node) + "\n")
	})
}
