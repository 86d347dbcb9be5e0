package generated_test

import (
	"fmt"

	"github.com/twori/twori/generated/tworus13"
	"github.com/twori/twori/generated/tworus3"
)

func Example_decode() {
	permutation, _ := tworus13.At(nil, 1, 1_000_000_000)
	fmt.Println(tworus13.Locate(permutation))
	fmt.Println(tworus3.Locate([]byte{2, 2}))
	// Output:
	// 1 1000000000 <nil>
	// 0 0 it is not a permutation of 0 to 2: a symbol is repeated or too large
}

func Example() {
	buf := make([]byte, 8)
	next := tworus13.Fill(buf, 1_000_000_000)
	fmt.Printf("%v %d\n", buf, next)
	for top, bottom := range tworus3.From(0) {
		fmt.Println(top, bottom)
	}
	// Output:
	// [8 6 9 11 0 10 2 5] 1000000004
	// 0 2
	// 0 1
	// 1 2
}
