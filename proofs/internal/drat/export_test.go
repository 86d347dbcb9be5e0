package drat

import "math"

// A Plan says what the way back may use.
type Plan = plan

// Alone is one walker, with a room of so many words.
func Alone(room int) Plan { return plan{room: room, pairFrom: math.MaxInt} }

// Paired is two walkers, however short the proof.
func Paired(room int) Plan { return plan{room: room} }

// ElaborateBy is Elaborate with a plan.
var ElaborateBy = elaborate
