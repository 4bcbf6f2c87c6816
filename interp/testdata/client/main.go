// Command client uses valueof from a module of its own, where internal packages are out of reach.
package main

import (
	"context"
	"fmt"
	"log"

	"github.com/valueof-lang/valueof/grammar"
	"github.com/valueof-lang/valueof/interp"
)

// dynamicScope answers as an interpreter that has the wrong scope.
func dynamicScope(programs []string, _ bool) (answers []interp.Answer, _ error) {
	options := grammar.Options{Language: "letrec", Settings: grammar.Settings{Scope: grammar.Dynamic}}
	for _, text := range programs {
		var result interp.Result
		program, err := grammar.ParseString("program", text, options)
		if err == nil {
			result, err = interp.Run(context.Background(), program, interp.Options{Limits: interp.Limits{MaxSteps: 500}})
		}
		answer := interp.Answer{Kind: interp.ValueAnswer, Text: result.Value}
		if err != nil {
			answer = interp.Answer{Kind: interp.ErrorAnswer, Text: err.Error()}
		}
		answers = append(answers, answer)
	}
	return answers, nil
}

func main() {
	options := interp.CrossCheckOptions{Ask: dynamicScope, Parse: grammar.Options{Language: "letrec"}, Count: 300}
	report, err := interp.CrossCheck(context.Background(), options)
	if err != nil {
		log.Fatal(err)
	}
	for _, difference := range report.Differences {
		fmt.Println(difference.Cause)
	}
}
