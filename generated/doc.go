// Package generated holds, in a package each, what codegen writes for n = 3 to 19.
// They need only the standard library, so any one file can be copied elsewhere.
package generated

//go:generate go run ../cmd/codegen -n 3 -o tworus3/tworus3.go
//go:generate go run ../cmd/codegen -n 5 -o tworus5/tworus5.go
//go:generate go run ../cmd/codegen -n 7 -o tworus7/tworus7.go
//go:generate go run ../cmd/codegen -n 9 -o tworus9/tworus9.go
//go:generate go run ../cmd/codegen -n 11 -o tworus11/tworus11.go
//go:generate go run ../cmd/codegen -n 13 -o tworus13/tworus13.go
//go:generate go run ../cmd/codegen -n 15 -o tworus15/tworus15.go
//go:generate go run ../cmd/codegen -n 17 -o tworus17/tworus17.go
//go:generate go run ../cmd/codegen -n 19 -o tworus19/tworus19.go
