// Command bench times valueof against its peers and prints the tables of
// docs/performance.md. Run it from the project's root:
//
//	go run ./cmd/internal/bench
package main

import (
	"flag"
	"fmt"
	"log"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
)

const folder = "testdata/bench/"

func main() {
	var b bench
	flag.IntVar(&b.runs, "runs", 7, "runs of each program; the median counts")
	flag.StringVar(&b.only, "only", "", "time only the rows whose names hold this")
	flag.StringVar(&b.lua, "lua", "lua5.4", "the Lua interpreter")
	flag.StringVar(&b.earlier, "earlier", "", "another build of valueof, for a column of its own")
	flag.Parse()
	log.SetFlags(0)
	if err := b.write(); err != nil {
		log.Fatal(err)
	}
}

type bench struct {
	valueof, earlier, lua, only string
	runs                        int
}

func (b bench) write() error {
	scratch, err := os.MkdirTemp("", "bench")
	if err != nil {
		return err
	}
	defer os.RemoveAll(scratch)
	b.valueof = filepath.Join(scratch, "valueof")
	if output, err := exec.Command("go", "build", "-o", b.valueof, "./cmd/valueof").CombinedOutput(); err != nil {
		return fmt.Errorf("go build: %w\n%s", err, output)
	}
	if err := b.againstPeers().print(b.only); err != nil {
		return err
	}
	fmt.Println()
	return b.ofRules().print(b.only)
}

func (b bench) againstPeers() table {
	t := table{columns: []string{"valueof", "Lua 5.4", "LuaJIT `-joff`", "LETREC on Racket"}}
	if b.earlier != "" {
		t.columns = append(t.columns, "earlier valueof")
	}
	add := func(name string, runs int, ours, lua, racket []string) {
		commands := [][]string{command(b.valueof, ours), command(b.lua, lua), command("luajit", slices.Concat([]string{"-joff"}, lua)), command("racket", racket), command(b.earlier, ours)}
		t.rows = append(t.rows, row{name, runs, commands[:len(t.columns)]})
	}
	for _, pattern := range []string{"*.eopl", "*.rcfwbael", "later/*", "costly/*"} {
		programs, _ := filepath.Glob(folder + pattern) // The pattern is well formed.
		for _, program := range programs {
			var racket []string
			if pattern == "*.eopl" {
				racket = []string{folder + "letrec.rkt", program}
			}
			if twin := strings.TrimSuffix(program, filepath.Ext(program)) + ".lua"; twin != program {
				add(filepath.Base(program), b.runs, []string{program}, []string{twin}, racket)
			}
		}
	}
	add("fib.eopl, `--engine env`", b.runs, []string{"--engine", "env", folder + "fib.eopl"}, []string{folder + "fib.lua"}, nil)
	add("start-up", 50*b.runs, []string{"-e", "1"}, []string{"-e", "print(1)"}, nil)
	return t
}

func (b bench) ofRules() table {
	const fib = folder + "rules/fib.letrec"
	return table{columns: []string{"with rules", "built in"}, rows: []row{
		{"all of LETREC by rules, against `--engine env`", b.runs, [][]string{{b.valueof, "--lang", "testdata/rules/letrec.lang", fib}, {b.valueof, "--engine", "env", fib}}},
		{"one primitive by rules, against fib.eopl", b.runs, [][]string{{b.valueof, folder + "rules/primitive.eopl"}, {b.valueof, folder + "fib.eopl"}}},
	}}
}

// command is nil for a program that has nothing to run.
func command(program string, arguments []string) []string {
	if arguments == nil {
		return nil
	}
	return append([]string{program}, arguments...)
}
