//go:build !purego

#include "textflag.h"

// func deepFrame() uintptr
TEXT ·deepFrame(SB), 0, $16777216-8
	MOVQ SP, AX
	MOVQ AX, ret+0(FP)
	RET
