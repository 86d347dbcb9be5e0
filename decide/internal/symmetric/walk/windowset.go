package walk

import (
	"slices"

	"github.com/twori/twori/internal/join"
)

// A windowSet is the windows of a strip, each as its lines.
type windowSet struct {
	list [][]int
	keys map[string]bool
}

func key(window []int) string {
	runes := make([]rune, len(window))
	for k, line := range window {
		runes[k] = rune(line)
	}
	return string(runes)
}

func (s *windowSet) has(window []int) bool { return s.keys[key(window)] }

func (s *windowSet) add(window []int) {
	if s.keys == nil {
		s.keys = map[string]bool{}
	}
	s.list, s.keys[key(window)] = append(s.list, window), true
}

// upToRotation picks one window of each set of r rotations, if the windows fall into such sets.
func (s *windowSet) upToRotation() (places [][]int, turning bool) {
	var seen windowSet
	for _, window := range s.list {
		if seen.has(window) {
			continue
		}
		places = append(places, window)
		for by := range window {
			rotated := slices.Concat(window[by:], window[:by])
			if !s.has(rotated) || seen.has(rotated) {
				return s.list, false
			}
			seen.add(rotated)
		}
	}
	return places, true
}

// moves lists the permutations of the lines that keep the set, from the identity on. If they are
// too many, it keeps the first lines in their places, which leaves a smaller group.
func (s *windowSet) moves(lines int) []join.Move {
	if lines > maxMovedLines {
		return []join.Move{join.Shift(lines, 0)}
	}
	// Neighbouring lines must stay neighbours, which rules out most moves before a window is whole.
	var kept windowSet
	completed := make([][][]int, lines)
	for _, window := range s.list {
		for _, part := range [][]int{window, window[:min(2, len(window))]} {
			kept.add(part)
			completed[slices.Max(part)] = append(completed[slices.Max(part)], part)
		}
	}
	var all []join.Move
	var image []int
	move := make(join.Move, lines)
	breaks := func(part []int) bool {
		image = image[:0]
		for _, line := range part {
			image = append(image, move[line])
		}
		return !kept.has(image)
	}
	var extend func(line int)
	extend = func(line int) {
		if line == lines {
			all = append(all, slices.Clone(move))
			return
		}
		for to := 0; to < lines && len(all) <= maxMoves; to++ {
			move[line] = to
			if !slices.Contains(move[:line], to) && !slices.ContainsFunc(completed[line], breaks) {
				extend(line + 1)
			}
		}
	}
	extend(0)
	if len(all) <= maxMoves {
		return all
	}
	// The moves came in lexicographic order, so all that fix the lines up to this one are there.
	fixed := 0
	for all[maxMoves][fixed] == fixed {
		fixed++
	}
	return slices.DeleteFunc(all, func(m join.Move) bool { return m[fixed] != fixed })
}
