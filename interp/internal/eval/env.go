package eval

import (
	"github.com/valueof-lang/valueof/grammar/source"
	"github.com/valueof-lang/valueof/interp/internal/value"
)

// An Env is a frame of bindings in front of another environment. The nil Env is the
// empty environment.
type Env struct {
	Names     []source.Name
	Locations []*Location
	Parent    *Env
	// Recursive is set where the frame's own procedures keep it.
	Recursive bool

	// shortcuts spare a search its walk in a wide frame, or down the long chains
	// that dynamic scope builds.
	shortcuts map[string]binding
	searches  int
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
	var waypoints []*Env
	for frame, walked := env, 1; frame != nil; frame, walked = frame.Parent, walked+1 {
		if found := frame.own(name); found.location != nil {
			for _, waypoint := range waypoints {
				waypoint.remember(name, found)
			}
			return found.location, found.owner
		}
		if walked%stride == 0 {
			waypoints = append(waypoints, env)
			env = frame
		}
	}
	return nil, nil
}

func (env *Env) own(name string) binding {
	if len(env.Names) > stride {
		if env.searches++; env.searches == stride { // Most wide frames are those of one call of a method.
			for i, bound := range env.Names {
				env.remember(bound.Text, binding{env.Locations[i], env})
			}
		}
		if env.searches >= stride {
			return env.shortcuts[name]
		}
	}
	for i := len(env.Names) - 1; i >= 0; i-- {
		if env.Names[i].Text == name {
			return binding{env.Locations[i], env}
		}
	}
	if env.shortcuts == nil {
		return binding{}
	}
	return env.shortcuts[name]
}

func (env *Env) remember(name string, found binding) {
	if env.shortcuts == nil {
		env.shortcuts = map[string]binding{}
	}
	env.shortcuts[name] = found
}
