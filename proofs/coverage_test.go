package proofs_test

import (
	"slices"
	"testing"

	"github.com/twori/twori/internal/certificate"
	"github.com/twori/twori/internal/search"
	"github.com/twori/twori/internal/test/oracle"
	"github.com/twori/twori/internal/test/testkit"
	"github.com/twori/twori/proofs"
	"github.com/twori/twori/torus"
)

func TestSearchCubesCoverAndNoneIsSpare(t *testing.T) {
	for _, s := range append(oracle.SmallShapes(24), testkit.Sides(t, 6, 20), testkit.Sides(t, 20, 6)) {
		space, err := search.ForCubes(t.Context(), s, s.Cells())
		testkit.Must(t, err)
		roots := space.Roots()
		cubes := append(space.Split(roots[0], 5, s.Cells()), roots[1:]...)
		if err := proofs.CheckCoverage(t.Context(), s, cubes, space.ByStrips()); err != nil {
			t.Fatalf("%v: %v", s, err)
		}
		for k := range min(len(cubes), 40) {
			if proofs.CheckCoverage(t.Context(), s, slices.Delete(slices.Clone(cubes), k, k+1), space.ByStrips()) == nil {
				t.Fatalf("%v: covered without %v", s, cubes[k])
			}
		}
	}
}

func TestStoredLogsListCubesThatCover(t *testing.T) {
	if testing.Short() {
		t.Skip("it takes a second")
	}
	checkLog(t, "10x12-log", testkit.Sides(t, 10, 12))
	checkLog(t, "7x720-log", testkit.Sides(t, 7, 720))
}

func checkLog(t *testing.T, dir string, s torus.Shape) {
	folder, err := certificate.Open(t.Context(), dir)
	testkit.Must(t, err)
	defer folder.Close()
	f, err := folder.Encode()
	testkit.Must(t, err)
	cubes, err := folder.Cubes(t.Context(), f)
	testkit.Must(t, err)
	var starts [][]byte
	for _, c := range cubes {
		starts = append(starts, c.Symbols)
	}
	testkit.Must(t, proofs.CheckCoverage(t.Context(), s, starts, true))
	forged := forge(t, dir)
	forged.edit(certificate.File, `"log"`, `"split-refutation"`)
	forged.wantRejected("formula.cnf")
}

func TestTheAnchorAloneCoversByTranslationButNotByStrips(t *testing.T) {
	s, anchor := testkit.Sides(t, 5, 24), [][]byte{{0, 1, 2, 3}}
	testkit.Must(t, proofs.CheckCoverage(t.Context(), s, anchor, false))
	testkit.WantError(t, proofs.CheckCoverage(t.Context(), s, anchor, true), "a cube is missing")
}

func TestACubeLongerThanTheTorusCoversNothing(t *testing.T) {
	err := proofs.CheckCoverage(t.Context(), testkit.Sides(t, 1, 2), [][]byte{{0, 1, 0}}, false)
	testkit.WantError(t, err, "a cube is missing")
}
