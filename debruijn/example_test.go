package debruijn_test

import (
	"fmt"
	"log"

	"github.com/twori/twori/debruijn"
	"github.com/twori/twori/torus"
)

func Example() {
	code, err := debruijn.New(torus.Shape{Symbols: 2, Rows: 262144, Columns: 262144, WindowRows: 6, WindowColumns: 6, Words: true})
	if err != nil {
		log.Fatal(err)
	}
	window, err := code.At(torus.Position{Row: 100_000, Column: 200_000})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(code.Locate(window))
	// Output: row 100000, column 200000 <nil>
}
