package advice

import (
	"slices"
	"strings"
)

// synonymRows pairs words of Racket, of other textbooks and of Spanish with ours that do the same.
var synonymRows = [][2]string{
	{"lambda λ fun func function fn proc procedure", "proc fun"},
	{"let with sea", "let with"},
	{"let*", "with*"},
	{"letrec rec", "letrec rec"},
	{"si", "if"},
	{"entonces", "then"},
	{"sino", "else"},
	{"en", "in"},
	{"first head", "car"},
	{"rest tail", "cdr"},
	{"empty emptylist null nil", "emptylist empty"},
	{"empty? null?", "null? empty?"},
	{"equal? eq? ==", "equal? ="},
	{"iszero iszero?", "zero?"},
	{"add plus sum suma sumar", "+"},
	{"sub diff subtract resta restar", "-"},
	{"mul mult times multiply producto", "*"},
	{"div divide quotient dividir", "/"},
	{"pow", "expt"},
	{"mod %", "modulo"},
	{"inc", "add1"},
	{"dec", "sub1"},
}

func synonyms(word string) []string {
	for _, row := range synonymRows {
		if slices.Contains(strings.Fields(row[0]), strings.ToLower(word)) {
			return strings.Fields(row[1])
		}
	}
	return nil
}
