package eval

import (
	"github.com/valueof-lang/valueof/grammar/source"
	"github.com/valueof-lang/valueof/interp/internal/value"
)

// An EventKind says what happened, and which fields of an Event tell of it.
type EventKind string

// The kinds of event. Enter and Return nest.
const (
	Enter    EventKind = "enter"    // the value of Node in Env is needed
	Continue EventKind = "continue" // it is the value of Node in Env
	Call     EventKind = "call"     // it is the value of the body Node in Env, by the call Site
	Return   EventKind = "return"   // it is Value

	Extend EventKind = "extend" // Env is new; Site made it, evaluated in From
	Close  EventKind = "close"  // the closure Value is new
	Lookup EventKind = "lookup" // Name, sought in Env, is Location in Owner; both are nil if it is free
	Assign EventKind = "assign" // Name, which is Location in Owner, now holds Value
	Print  EventKind = "print"  // Name is a line of output

	Delay EventKind = "delay" // Location holds Node with Env
	Force EventKind = "force" // Name's Location must now evaluate Node in Env
	Store EventKind = "store" // Name's Location keeps the Value that forcing gave
	Reuse EventKind = "reuse" // Name's Location gives that Value again

	Subst EventKind = "subst" // Site, with Inserted for Name, is Node

	Update EventKind = "update" // Place, which is part of Value, holds something new

	// These three leave the evaluation at work. The one that goes on is the one that Waiting
	// waits for or, after a raise, the try that Waiting is.
	Raise  EventKind = "raise"  // Value goes to the handler of the try Node
	Throw  EventKind = "throw"  // Value goes to the continuation Waiting
	Switch EventKind = "switch" // Thread runs; Waiting is nil if it is new

	ByRule EventKind = "rule" // the rule Name of a language file applies to Node

	Seek EventKind = "seek" // the method Name is sought along the classes of Path, and is in the last

	Capture EventKind = "capture" // the continuation Value is new
	Spawn   EventKind = "spawn"   // Thread is new, and will call Value
	Block   EventKind = "block"   // Thread waits for the mutex Value
	Wake    EventKind = "wake"    // Thread gets the mutex Value
	Lock    EventKind = "lock"    // Thread closes the mutex Value, which was open
	Unlock  EventKind = "unlock"  // the mutex Value is open again
)

// An Event is one thing that an evaluator did.
type Event struct {
	Kind                 EventKind
	Node, Site, Inserted source.Node
	Env, From, Owner     *Env
	Name                 string
	Location             *Location
	Value                value.Value
	Path                 []string
	Place                *value.Value
	// Waiting is the continuation of the evaluation, where continuations are data.
	Waiting *Continuation
	Thread  int
}
