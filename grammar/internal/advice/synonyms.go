package advice

import "strings"

// synonyms returns the words of our languages that do what a word of Racket, of
// another textbook or of Spanish does.
func synonyms(word string) []string {
	switch strings.ToLower(word) {
	case "lambda", "λ", "fun", "func", "function", "fn", "proc", "procedure":
		return []string{"proc", "fun"}
	case "let", "with", "sea":
		return []string{"let", "with"}
	case "let*":
		return []string{"with*"}
	case "letrec", "rec":
		return []string{"letrec", "rec"}
	case "si":
		return []string{"if"}
	case "entonces":
		return []string{"then"}
	case "sino":
		return []string{"else"}
	case "en":
		return []string{"in"}
	case "first", "head":
		return []string{"car"}
	case "rest", "tail":
		return []string{"cdr"}
	case "empty", "emptylist", "null", "nil":
		return []string{"emptylist", "empty"}
	case "empty?", "null?":
		return []string{"null?", "empty?"}
	case "equal?", "eq?", "==":
		return []string{"equal?", "="}
	case "iszero", "iszero?":
		return []string{"zero?"}
	case "add", "plus", "sum", "suma", "sumar":
		return []string{"+"}
	case "sub", "diff", "subtract", "resta", "restar":
		return []string{"-"}
	case "mul", "mult", "times", "multiply", "producto":
		return []string{"*"}
	case "div", "divide", "quotient", "dividir":
		return []string{"/"}
	case "pow":
		return []string{"expt"}
	case "mod", "%":
		return []string{"modulo"}
	case "inc":
		return []string{"add1"}
	case "dec":
		return []string{"sub1"}
	}
	return nil
}
