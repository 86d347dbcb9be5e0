package main

import (
	"slices"
	"strings"
	"testing"
	"testing/iotest"
)

func TestQueriesAreReadAsPeopleSaveThem(t *testing.T) {
	for text, want := range map[string][]string{
		"0,5\r1,17\r":                        {"0,5", "1,17"},
		"0,5\r\n\r\n1,17":                    {"0,5", "1,17"},
		"\"0\",\"5\"\n,\n;\n1,17\n":          {"0,5", "1,17"},
		"# rows\n####\n0,5 # first\n1,17#\n": {"0,5", "1,17"},
		"#REF!,5\n1,17\n":                    {"#REF!,5", "1,17"},
	} {
		var got []string
		_, err := serve(iotest.OneByteReader(strings.NewReader(text)), true, func(query string) (string, error) {
			got = append(got, query)
			return "", nil
		})
		if err != nil || !slices.Equal(got, want) {
			t.Errorf("%q: got %q, %v", text, got, err)
		}
	}
}
