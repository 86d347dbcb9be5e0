package family_test

import (
	"bytes"
	"encoding/json"
	"maps"
	"slices"
	"testing"

	"github.com/twori/twori/internal/family"
	"github.com/twori/twori/internal/test/testkit"
)

func multiset(t *testing.T, text string) family.Shape {
	t.Helper()
	content, err := family.ParseContent(text)
	testkit.Must(t, err)
	return family.Shape{Symbols: len(content.Copies()), WindowRows: 1, WindowColumns: content.Total() - 1, Content: content}
}

func smallShapes(t *testing.T) (all []family.Shape) {
	for n := 2; n <= 5; n++ {
		for k := 1; k <= 4; k++ {
			s := family.Shape{Symbols: n, WindowRows: 1, WindowColumns: k}
			words, orders := s, s
			words.Words, orders.OrderIsomorphic = true, true
			all = append(all, words)
			if k < n {
				all = append(all, s)
			}
			if k <= n {
				all = append(all, orders)
			}
		}
	}
	for _, content := range []string{"1,1", "1,5", "3,3", "1,1,1", "2,1,2", "1,2,1,2", "2,1,1,1", "1,3,1"} {
		all = append(all, multiset(t, content))
	}
	return all
}

// strings lists those of k symbols below n in lexicographic order.
func strings(n, k int) (all [][]byte) {
	if k == 0 {
		return [][]byte{nil}
	}
	for _, start := range strings(n, k-1) {
		for x := range byte(n) {
			all = append(all, append(slices.Clone(start), x))
		}
	}
	return all
}

// member is the definition of each family, written without the package's help.
func member(s family.Shape, window []byte) (name string, legal bool) {
	order := make([]byte, len(window))
	for place, x := range window {
		if int(x) >= s.Symbols {
			return "", false
		}
		allowed := 1
		if copies := s.Content.Copies(); len(copies) > 0 {
			allowed = copies[x]
		}
		if !s.Words && bytes.Count(window, []byte{x}) > allowed {
			return "", false
		}
		order[place] = byte(slices.Index(slices.Sorted(slices.Values(window)), x))
	}
	if s.OrderIsomorphic {
		return string(order), true
	}
	return string(window), true
}

func TestRankIsThePlaceInAPlainListing(t *testing.T) {
	for _, s := range smallShapes(t) {
		f, names := family.Of(s), map[string]bool{}
		testkit.Must(t, f.Check())
		windows := strings(s.Symbols+1, f.Cells())
		var legalWindows, listed [][]byte
		for _, window := range windows {
			if name, legal := member(s, window); legal {
				names[name], legalWindows = true, append(legalWindows, window)
			}
		}
		listing := slices.Sorted(maps.Keys(names))
		if size, ok := f.Size(); size != len(listing) || !ok {
			t.Errorf("%v: size %d, want %d", f, size, len(listing))
		}
		for _, window := range windows {
			name, want := member(s, window)
			rank, legal := f.Rank(window)
			if legal != want || legal && listing[rank] != name {
				t.Fatalf("%v: %v has rank %d, %t", f, window, rank, legal)
			}
		}
		for window := range family.Windows(f) {
			listed = append(listed, slices.Clone(window))
		}
		if !slices.EqualFunc(listed, legalWindows, bytes.Equal) || !bytes.Equal(family.Least(f), legalWindows[0]) {
			t.Errorf("%v: the windows are %v, and the least is %v", f, listed, family.Least(f))
		}
	}
}

func relabel(images, cells []byte) []byte {
	image := make([]byte, len(cells))
	for k, x := range cells {
		image[k] = images[x]
	}
	return image
}

// keepsMembers reports whether a relabelling maps legal windows to legal ones, and the
// windows of one member to those of one member.
func keepsMembers(s family.Shape, images []byte) bool {
	becomes := map[string]string{}
	for window := range family.Windows(family.Of(s)) {
		before, _ := member(s, window)
		after, legal := member(s, relabel(images, window))
		if other, met := becomes[before]; !legal || met && other != after {
			return false
		}
		becomes[before] = after
	}
	return true
}

func TestRelabellingsAgreeWithBruteForce(t *testing.T) {
	for _, s := range smallShapes(t) {
		f := family.Of(s)
		// With one cell, or with no symbol to spare, every relabelling happens to keep the orders.
		mayHaveMore := s.OrderIsomorphic && (f.Cells() == 1 || f.Cells() == s.Symbols)
		var group [][]byte
		for _, images := range strings(s.Symbols, s.Symbols) {
			if _, permutes := member(family.Shape{Symbols: s.Symbols}, images); !permutes {
				continue
			}
			has, keeps := f.Relabellings().Has(images), keepsMembers(s, images)
			if has && !keeps {
				t.Errorf("%v: %v is no symmetry", f, images)
			}
			if keeps && !has && !mayHaveMore {
				t.Errorf("%v: %v is missing", f, images)
			}
			if has {
				group = append(group, images)
			}
		}
		for _, cells := range strings(s.Symbols, 4) {
			want := cells
			for _, images := range group {
				want = slices.MinFunc([][]byte{want, relabel(images, cells)}, bytes.Compare)
			}
			if got := f.Relabellings().Least(cells); !bytes.Equal(got, want) {
				t.Fatalf("%v: the least image of %v is %v, not %v", f, cells, want, got)
			}
		}
	}
}

func TestMultisetsAtTheLimit(t *testing.T) {
	const choose63of31 = 916312070471295267
	f := family.Of(multiset(t, "31,32"))
	last := append(bytes.Repeat([]byte{1}, 32), make([]byte, 30)...)
	size, _ := f.Size()
	if rank, _ := f.Rank(last); size != choose63of31 || rank != size-1 {
		t.Errorf("size %d, last rank %d", size, rank)
	}
	if size, ok := family.Of(multiset(t, "21,21,21")).Size(); ok {
		t.Errorf("the size wrapped round to %d", size)
	}
}

func TestBadContents(t *testing.T) {
	for text, cause := range map[string]string{
		"": "whole numbers", "2,,1": "whole numbers", "2.5,1": "whole numbers", "5": "2 to 36 symbols",
		"2,0,1": "symbol 1 has 0", "2,-1": "symbol 1 has -1", "32,32": "limit of 63", "257,1": "limit of 63",
	} {
		_, err := family.ParseContent(text)
		testkit.WantError(t, err, cause)
	}
}

func TestContentInJSON(t *testing.T) {
	const want = `{"symbols":3,"rows":0,"columns":0,"window_rows":1,"window_columns":3,"content":[2,1,1]}`
	s := multiset(t, "2, 1, 1")
	text, err := json.Marshal(s)
	testkit.Must(t, err)
	var back family.Shape
	testkit.Must(t, json.Unmarshal(text, &back))
	if string(text) != want || back != s {
		t.Errorf("%s came back as %+v", text, back)
	}
	testkit.WantError(t, json.Unmarshal([]byte(`{"content":[2,0]}`), &back), "at least one copy")
}

func TestFlagsOfEachChoice(t *testing.T) {
	for flag, s := range map[string]family.Shape{
		"--words": {Words: true}, "--order-isomorphic": {OrderIsomorphic: true}, "--content=2,1": multiset(t, "2,1"),
	} {
		if got := family.Chosen(s).Flags(); !slices.Equal(got, []string{flag}) {
			t.Errorf("got %v, want %s", got, flag)
		}
		if !family.Agrees(s, family.Shape{}) || family.Agrees(family.Shape{}, s) {
			t.Errorf("%s must narrow a request", flag)
		}
	}
}

func TestRelabellingsAreCountedAndOnlyPermutationsAreShorthand(t *testing.T) {
	content, err := family.NewContent(2, 1, 2, 1, 1)
	if err != nil {
		t.Fatal(err)
	}
	for s, order := range map[family.Shape]uint64{
		{Symbols: 5, Words: true}: 120, {Symbols: 5, OrderIsomorphic: true}: 2, {Symbols: 5, Content: content}: 12,
	} {
		s.WindowRows, s.WindowColumns = 2, 2
		if f := family.Of(s); f.Relabellings().Order() != order || f.Shorthand() && s.Content != content {
			t.Errorf("%v: %d relabellings, shorthand %t", f, f.Relabellings().Order(), f.Shorthand())
		}
	}
}
