//go:build compat

package compat

import (
	"encoding/json"
	"reflect"
	"slices"
	"testing"

	"github.com/twori/twori/internal/test/testkit"
)

// The values of these fields may differ from release to release, but not their types.
var freeFields = []string{"seconds", "reason"}

func testJSON(t *testing.T, released, today version) {
	for question, status := range map[string]int{
		"-R 3 -C 40":                          0,
		"-R 5 -C 24 --engine sat":             0,
		"-R 8 -C 15 --least":                  0,
		"-R 4 -C 6 --count --least":           0,
		"-R 4 -C 4 -r 2 -c 2 --words --least": 0,
		"-R 5 -C 24 --engine construct":       3,
	} {
		t.Run(question, func(t *testing.T) {
			line := "satsearch --json " + question
			compareJSON(t, released.run(t, "", status, line), today.run(t, "", status, line))
		})
	}
}

// compareJSON wants each released field in today's object. Those named keep only their type.
func compareJSON(t *testing.T, before, after string, free ...string) {
	t.Helper()
	var wanted, got map[string]any
	testkit.Must(t, json.Unmarshal([]byte(before), &wanted))
	testkit.Must(t, json.Unmarshal([]byte(after), &got))
	for field, want := range wanted {
		same := reflect.DeepEqual(got[field], want)
		if slices.Contains(freeFields, field) || slices.Contains(free, field) {
			same = reflect.TypeOf(got[field]) == reflect.TypeOf(want)
		}
		if !same {
			t.Errorf("the field %q is %v, and was %v", field, got[field], want)
		}
	}
}
