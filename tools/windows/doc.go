// Package windows tests the commands for windows/amd64 under Wine. "make test-windows" runs it.
package windows
