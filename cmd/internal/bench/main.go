// Command bench times valueof against Lua 5.4 and prints the table of
// docs/performance.md. Run it from the project's root:
//
//	go run ./cmd/internal/bench
package main

import (
	"bytes"
	"flag"
	"fmt"
	"log"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"time"
)

func main() {
	runs := flag.Int("runs", 7, "runs of each program; the median counts")
	lua := flag.String("lua", "lua5.4", "the Lua interpreter")
	flag.Parse()
	log.SetFlags(0)
	if err := compare(*lua, max(*runs, 1)); err != nil {
		log.Fatal(err)
	}
}

func compare(lua string, runs int) (err error) {
	scratch, err := os.MkdirTemp("", "bench")
	if err != nil {
		return err
	}
	defer os.RemoveAll(scratch)
	valueof := filepath.Join(scratch, "valueof")
	if output, err := exec.Command("go", "build", "-o", valueof, "./cmd/valueof").CombinedOutput(); err != nil {
		return fmt.Errorf("go build: %w\n%s", err, output)
	}
	fmt.Println("| program | valueof | Lua | ratio |\n| --- | --- | --- | --- |")
	for _, extension := range []string{".eopl", ".rcfwbael"} {
		programs, _ := filepath.Glob("testdata/bench/*" + extension) // The pattern is well formed.
		product := 1.0
		for _, program := range programs {
			twin := strings.TrimSuffix(program, extension) + ".lua"
			ratio, err := row(filepath.Base(program), []string{valueof, program}, []string{lua, twin}, runs)
			if err != nil {
				return err
			}
			product *= ratio
		}
		fmt.Printf("| geometric mean of `%s` | | | %.2f |\n", extension, math.Pow(product, 1/float64(len(programs))))
	}
	_, err = row("start-up", []string{valueof, "-e", "1"}, []string{lua, "-e", "print(1)"}, 50*runs)
	return err
}

// row alternates the two commands, so that a change in the machine's load meets both.
func row(name string, ours, theirs []string, runs int) (ratio float64, err error) {
	var times [2][]time.Duration
	for range runs {
		var outputs [2][]byte
		for i, command := range [][]string{ours, theirs} {
			started := time.Now()
			if outputs[i], err = exec.Command(command[0], command[1:]...).Output(); err != nil {
				return 0, fmt.Errorf("%s: %w", strings.Join(command, " "), err)
			}
			times[i] = append(times[i], time.Since(started))
		}
		if !bytes.Equal(outputs[0], outputs[1]) {
			return 0, fmt.Errorf("%s: valueof prints %q, and Lua %q", name, outputs[0], outputs[1])
		}
	}
	a, b := medianMilliseconds(times[0]), medianMilliseconds(times[1])
	fmt.Printf("| %s | %.1f ms | %.1f ms | %.2f |\n", name, a, b, a/b)
	return a / b, nil
}

func medianMilliseconds(times []time.Duration) float64 {
	slices.Sort(times)
	return times[len(times)/2].Seconds() * 1000
}
