// Package refuse marks the errors that are the request's fault: bad usage,
// unreadable input, or a limit on size. The commands exit with status 2 for
// them, and with 1 for all others.
package refuse

import (
	"errors"
	"fmt"
)

type refusal struct{ error }

func (r refusal) Unwrap() error { return r.error }

// Errorf is fmt.Errorf for a refusal.
func Errorf(format string, args ...any) error {
	return refusal{fmt.Errorf(format, args...)}
}

// Is reports whether err is a refusal or wraps one.
func Is(err error) bool {
	_, ok := errors.AsType[refusal](err)
	return ok
}

type limit struct{ error }

func (l limit) Unwrap() error { return l.error }

// Limitf is Errorf for a request that is sound, but too large for one method.
func Limitf(format string, args ...any) error { return limit{Errorf(format, args...)} }

// IsLimit reports whether err comes from [Limitf].
func IsLimit(err error) bool {
	_, ok := errors.AsType[limit](err)
	return ok
}
