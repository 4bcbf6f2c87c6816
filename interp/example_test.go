package interp_test

import (
	"context"
	"fmt"
	"log"
	"os"

	"github.com/valueof-lang/valueof/grammar"
	"github.com/valueof-lang/valueof/interp"
)

func ExampleRun() {
	program, err := grammar.ParseString("example", "+(print(x), y)", grammar.Options{Env: "xyz"})
	if err != nil {
		log.Fatal(err)
	}
	result, err := interp.Run(context.Background(), program, interp.Options{Output: os.Stdout})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(result.Value, result.Type)
	// Output:
	// 4
	// 3 number
}

func ExampleLimits() {
	program, err := grammar.ParseString("example", "letrec f() = (f) in (f)", grammar.Options{})
	if err != nil {
		log.Fatal(err)
	}
	_, err = interp.Run(context.Background(), program, interp.Options{Limits: interp.Limits{MaxSteps: 100}})
	fmt.Println(err)
	// Output: example:1:14: error[limit]: more calls than the limit of 100 (--max-steps)
}

func ExampleTrace() {
	program, err := grammar.ParseString("example", "{- {* 6 5} 7}", grammar.Options{Language: "fwae"})
	if err == nil {
		err = interp.Trace(context.Background(), os.Stdout, program, interp.TraceOptions{Format: "steps"})
	}
	if err != nil {
		log.Fatal(err)
	}
	// Output:
	// (interp {- {* 6 5} 7})
	// = (- (interp {* 6 5}) 7)
	// = (- (* 6 5) 7)
	// = (- 30 7)
	// = 23
}
