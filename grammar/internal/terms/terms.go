// Package terms keeps one type at the path where a released signature has it.
package terms

import "github.com/valueof-lang/valueof/internal/ast"

// A Term is a node's fields as plain data.
type Term ast.Term
