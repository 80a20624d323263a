//go:build !purego

#include "textflag.h"

// ADD adds to a sum eight bytes of the row at AX, times its unit in Y8. The product is rounded first.
#define ADD(offset, sum) \
	VPMOVSXBD offset(SI)(AX*1), Y9; \
	VCVTDQ2PS Y9, Y9;               \
	VMULPS    Y8, Y9, Y9;           \
	VADDPS    Y9, sum, sum

#define LOAD(offset, sum) VMOVUPS (4*offset)(DI), sum
#define STORE(offset, sum) VMOVUPS sum, (4*offset)(DI)
#define EACH(DO) DO(0, Y0); DO(8, Y1); DO(16, Y2); DO(24, Y3); DO(32, Y4); DO(40, Y5); DO(48, Y6); DO(56, Y7)

// func addRowsKernel(sum *[64]float32, table, units *byte, rows *uint32, n int)
TEXT ·addRowsKernel(SB), NOSPLIT, $0-40
	MOVQ sum+0(FP), DI
	MOVQ table+8(FP), SI
	MOVQ units+16(FP), DX
	MOVQ rows+24(FP), BX
	MOVQ n+32(FP), CX
	EACH(LOAD)

loop:
	MOVL         (BX), AX
	VBROADCASTSS (DX)(AX*4), Y8
	SHLQ         $6, AX
	EACH(ADD)
	ADDQ         $4, BX
	DECQ         CX
	JNZ          loop

	EACH(STORE)
	VZEROUPPER
	RET
