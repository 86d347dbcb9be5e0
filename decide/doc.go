// Package decide answers one question, whether a torus of some shape exists, and
// names the evidence. It picks the engines and checks what they say: a torus has
// passed torus.Verify, and a proof has passed proofs.Check.
package decide
