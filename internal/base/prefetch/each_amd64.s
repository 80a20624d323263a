//go:build !purego

#include "textflag.h"

// func each(table *byte, rowSize int, indexes unsafe.Pointer, stride, n int)
TEXT ·each(SB), NOSPLIT, $0-40
	MOVQ  table+0(FP), DI
	MOVQ  rowSize+8(FP), DX
	MOVQ  indexes+16(FP), SI
	MOVQ  stride+24(FP), BX
	MOVQ  n+32(FP), CX
	TESTQ CX, CX
	JZ    done

loop:
	MOVL       (SI), AX
	IMULQ      DX, AX
	PREFETCHT1 (DI)(AX*1)
	ADDQ       BX, SI
	DECQ       CX
	JNZ        loop

done:
	RET

// func one(address unsafe.Pointer)
TEXT ·one(SB), NOSPLIT, $0-8
	MOVQ       address+0(FP), AX
	PREFETCHT0 (AX)
	RET
