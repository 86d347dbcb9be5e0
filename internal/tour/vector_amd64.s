//go:build !purego

#include "textflag.h"

// func shuffle(dst, places *byte, n int, table *State)
//
// The first and last 32 bytes are done on their own, overlapping the rest, so
// that all other stores are aligned and there is no tail of single bytes.
TEXT ·shuffle(SB), NOSPLIT, $0-32
	MOVQ dst+0(FP), DI
	MOVQ places+8(FP), SI
	MOVQ n+16(FP), CX
	MOVQ table+24(FP), AX
	VBROADCASTI128 (AX), Y0

	VPSHUFB (SI), Y0, Y1
	VPSHUFB -32(SI)(CX*1), Y0, Y2
	VMOVDQU Y1, (DI)
	VMOVDQU Y2, -32(DI)(CX*1)

	MOVQ DI, AX
	NEGQ AX
	ANDQ $31, AX
	ADDQ AX, DI
	ADDQ AX, SI
	SUBQ AX, CX

four:
	CMPQ    CX, $128
	JB      one
	VPSHUFB (SI), Y0, Y1
	VPSHUFB 32(SI), Y0, Y2
	VPSHUFB 64(SI), Y0, Y3
	VPSHUFB 96(SI), Y0, Y4
	VMOVDQA Y1, (DI)
	VMOVDQA Y2, 32(DI)
	VMOVDQA Y3, 64(DI)
	VMOVDQA Y4, 96(DI)
	ADDQ    $128, SI
	ADDQ    $128, DI
	SUBQ    $128, CX
	JMP     four

one:
	CMPQ    CX, $32
	JB      done
	VPSHUFB (SI), Y0, Y1
	VMOVDQA Y1, (DI)
	ADDQ    $32, SI
	ADDQ    $32, DI
	SUBQ    $32, CX
	JMP     one

done:
	VZEROUPPER
	RET
