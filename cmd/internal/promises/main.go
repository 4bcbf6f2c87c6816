// Command promises runs a release and this checkout on the release's sample programs, and
// fails if a result has changed. JSON may gain fields, and messages may be reworded.
//
//	promises RELEASED CURRENT TESTDATA
package main

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
)

// commands are those whose output other programs read.
var commands = []string{
	"run", "run --format tagged", "run --format json", "parse --format json", "parse --format sexp",
	"desugar --format json", "tokens --format json", "trace --format json", "type --format json",
	"check --format json", "compare --format json --max-steps 10000",
}

// declaredForms pairs a language file of the first release with a program that uses its forms.
var declaredForms = [][]string{
	{"examples/unless.lang", "let f = proc (n) unless zero?(n) then -(n, 1) else 0 in compute (f a) where [a := 3]"},
	{"languages/logic.lang", "let t = true in or(false, and(t, zero?(1)))"},
}

const usageStatus = 2

func main() {
	released, current, testdata := os.Args[1], os.Args[2], os.Args[3]
	files, _ := filepath.Glob(filepath.Join(testdata, "examples", "*")) // The pattern is well formed.
	var samples [][]string
	for _, file := range files {
		if extension := filepath.Ext(file); extension != ".test" && extension != ".lang" {
			samples = append(samples, []string{file})
		}
	}
	for _, sample := range declaredForms {
		samples = append(samples, []string{"--lang", filepath.Join(testdata, sample[0]), "-e", sample[1]})
	}
	compared, changed := 0, 0
	for _, sample := range samples {
		for _, command := range commands {
			args := append(strings.Fields(command), sample...)
			before := run(released, args)
			if before.status == usageStatus {
				continue // The release does not have this command for this language.
			}
			compared++
			if after := run(current, args); !before.keptBy(after) {
				changed++
				fmt.Fprintf(os.Stderr, "%q has changed:\nbefore: %.2000v\nafter:  %.2000v\n", args, before, after)
			}
		}
	}
	fmt.Printf("%d results compared with the release, %d changed\n", compared, changed)
	if changed > 0 || compared == 0 {
		os.Exit(1)
	}
}

func run(binary string, args []string) result {
	var stdout, stderr strings.Builder
	command := exec.Command(binary, args...)
	command.Stdout, command.Stderr, command.Env = &stdout, &stderr, append(os.Environ(), "LC_ALL=C")
	_ = command.Run() // The status tells.
	return result{command.ProcessState.ExitCode(), stdout.String(), stderr.String()}
}
