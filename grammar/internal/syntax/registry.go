package syntax

import "sync"

// builtIn is filled while the packages of the families are initialised.
var builtIn = map[string]func() *Grammar{}

// Register names a built-in grammar. It is put together only if it is used.
func Register(name string, define func() Definition) {
	builtIn[name] = sync.OnceValue(func() *Grammar { return New(define()) })
}

// BuiltIn returns the grammar that was registered under name.
func BuiltIn(name string) *Grammar { return builtIn[name]() }
