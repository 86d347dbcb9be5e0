package generated_test

import (
	"fmt"

	"github.com/twori/twori/generated/tworus13"
	"github.com/twori/twori/generated/tworus3"
)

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
