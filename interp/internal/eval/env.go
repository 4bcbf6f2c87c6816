package eval

import (
	"slices"

	"github.com/valueof-lang/valueof/grammar/source"
	"github.com/valueof-lang/valueof/interp/internal/table"
	"github.com/valueof-lang/valueof/interp/internal/value"
)

// An Env is a frame of bindings in front of another environment. The nil Env is the
// empty environment.
type Env struct {
	Names     []source.Name
	Locations []*Location
	Parent    *Env

	// visible spares a search its walk down the long chains that dynamic scope builds, and
	// byName its walk in a wide frame.
	visible  *table.Table[binding]
	byName   map[string]*Location
	searches int32
	// Recursive is set where the frame's own procedures keep it.
	Recursive bool
}

// A Location holds a variable's value, or an argument that is still delayed.
type Location struct {
	Value   value.Value
	Delayed *Delayed
	// Forced is set once a delayed argument has been replaced by its value.
	Forced bool
}

// Delayed is an argument with the environment that it was written in.
type Delayed struct {
	Expr source.Node
	Env  *Env
}

// A Closure is a procedure with the environment that it was made in.
type Closure struct {
	Params []source.Name
	Body   source.Node
	Env    *Env
	// Source is the expression that made it.
	Source source.Node
}

type binding struct {
	location *Location
	owner    *Env
}

// stride is the number of frames, or of names in a frame, that is searched one by one.
const stride = 32

// Find returns the location of a name and the frame that binds it, or nil.
func (env *Env) Find(name string) (*Location, *Env) {
	// Most names are a few short frames away, and most that differ do so in their first byte.
	for frame, walked := env, 0; frame != nil && walked < 4 && len(frame.Names) <= 8; frame, walked = frame.Parent, walked+1 {
		for i := len(frame.Names) - 1; i >= 0; i-- {
			if bound := frame.Names[i].Text; len(bound) == len(name) && bound[0] == name[0] && (len(name) == 1 || bound == name) {
				return frame.Locations[i], frame
			}
		}
	}
	return env.search(name)
}

func (env *Env) search(name string) (*Location, *Env) {
	for walked := 1; env != nil; env, walked = env.Parent, walked+1 {
		if walked == stride {
			env.index()
		}
		if env.visible != nil {
			found, _ := env.visible.Get(name)
			return found.location, found.owner
		}
		if location := env.own(name); location != nil {
			return location, env
		}
	}
	return nil, nil
}

// index gives a frame its table, and one to every so many of the frames behind it that lack theirs.
func (env *Env) index() {
	var behind []*Env
	for ; env != nil && env.visible == nil; env = env.Parent {
		behind = append(behind, env)
	}
	var visible *table.Table[binding]
	if env != nil {
		visible = env.visible
	}
	for i, frame := range slices.Backward(behind) {
		for j, name := range frame.Names {
			visible = visible.With(name.Text, binding{frame.Locations[j], frame})
		}
		if i%stride == 0 {
			frame.visible = visible
		}
	}
}

func (env *Env) own(name string) *Location {
	if len(env.Names) > stride {
		if env.searches++; env.searches == stride { // Most wide frames are those of one call of a method.
			env.byName = make(map[string]*Location, len(env.Names))
			for i, bound := range env.Names {
				env.byName[bound.Text] = env.Locations[i]
			}
		}
		if env.byName != nil {
			return env.byName[name]
		}
	}
	for i, bound := range slices.Backward(env.Names) {
		if bound.Text == name {
			return env.Locations[i]
		}
	}
	return nil
}
