package meanings

// A shape lists the fields of a production, with each repetition in brackets. E is an expression, I an
// identifier, N a number and S a string. O is an operator, B a binding and D the declaration of a procedure,
// where those have categories of their own. Types are left out.

// forms holds the meaning of each shape that a form may have. $1 is the shape's first letter.
var forms = map[string]map[string]string{
	"if": {
		"EEE":     "if $1 then $2 else $3",
		"EE(EE)E": "cond $1 ==> $2 $( $3 ==> $4 )* true ==> $5 end",
	},
	"unless": {"EEE": "if $1 then $3 else $2"},
	"cond": {
		"(EE)":  "cond $( $1 ==> $2 )* end",
		"(EE)E": "cond $( $1 ==> $2 )* true ==> $3 end",
	},
	"let":  bindings("let"),
	"let*": bindings("let*"),
	"letrec": {
		"IIEE":          "letrec $1($2) = $3 in $4",
		"(IIE)E":        "letrec $( $1($2) = $3 )* in $4",
		"I(I)EE":        "letrec $1($( $2 ),*) = $3 in $4",
		"(I(I)E)E":      "letrec $( $1($( $2 ),*) = $3 )* in $4",
		"I(I)E(I(I)E)E": "letrec $1($( $2 ),*) = $3 $( $4($( $5 ),*) = $6 )* in $7",
		"(D)E":          "letrec $( $1 )* in $2",
	},
	"proc": {"IE": "proc ($1) $2", "(I)E": "proc ($( $1 ),*) $2"},
	"call": {"EE": "($1 $2)", "E(E)": "($1 $( $2 )*)", "IE": "($1 $2)", "I(E)": "($1 $( $2 )*)"},
	"set":  {"IE": "set $1 = $2"},
	"begin": {
		"(E)":  "begin $( $1 );* end",
		"E(E)": "begin $1 $( ; $2 )* end",
		"EE":   "begin $1; $2 end",
	},
	// A course chooses the value of a loop, as it does that of set.
	"while": {"EE": "letrec loop() = if $1 then begin $2; (loop) end else let done = 0 in set done = 0 in (loop)"},
}

func bindings(let string) map[string]string {
	return map[string]string{
		"IEE":     let + " $1 = $2 in $3",
		"(IE)E":   let + " $( $1 = $2 )* in $3",
		"IE(IE)E": let + " $1 = $2 $( $3 = $4 )* in $5",
		"(B)E":    let + " $( $1 )* in $2",
		"B(B)E":   let + " $1 $( $2 )* in $3",
	}
}

// operands holds the shapes of an operator's operands.
var operands = map[string]string{"E": "($1)", "EE": "($1, $2)", "(E)": "($( $1 ),*)", "(N)": "($( $1 ),*)", "E(E)": "($1 $( , $2 )*)"}

// applications holds the shapes in which the operator is a field.
var applications = map[string]string{
	"EOE": "$2($1, $3)", "OE": "$1($2)", "EO": "$2($1)", "OEE": "$1($2, $3)", "EEO": "$3($1, $2)",
	"O(E)": "$1($( $2 ),*)", "OE(E)": "$1($2 $( , $3 )*)",
}

// fragments holds the shapes of a category that has one production, and is a part of let or letrec.
var fragments = map[string]struct{ letter, means string }{
	"IE":    {"B", "$1 = $2"},
	"I(I)E": {"D", "$1($( $2 ),*) = $3"},
}
