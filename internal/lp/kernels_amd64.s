//go:build !purego

#include "go_asm.h"
#include "textflag.h"

// The predicates of VCMPPD. Only NOT_ABOVE is true for NaN.
#define ABOVE     $0x1e
#define NOT_ABOVE $0x1a

// A loop goes over CX elements, four at a time from place AX.
#define NEXT(loop) \
	ADDQ $4, AX \
	CMPQ AX, CX \
	JLT  loop

// A list starts at DI and has BX places. X14 has four times AX, and X13 four times 4.
#define BEGIN_LIST \
	XORL         AX, AX       \
	MOVL         $4, BX       \
	VMOVD        BX, X13      \
	VPBROADCASTD X13, X13     \
	VPXOR        X14, X14, X14 \
	XORL         BX, BX       \
	LEAQ         ·lanes(SB), R11

// LIST appends the places that a mask has.
#define LIST(mask) \
	VMOVMSKPD mask, DX              \
	POPCNTL   DX, R10               \
	SHLL      $4, DX                \
	VPADDD    (R11)(DX*1), X14, X12 \
	VMOVDQU   X12, (DI)(BX*4)       \
	ADDQ      R10, BX               \
	VPADDD    X13, X14, X14

// STEP does the k-th step at SI, whose two places are in a register.
#define STEP(k, places) \
	MOVL  places, AX                       \
	SHRQ  $32, places                      \
	MOVSD (DI)(places*8), X0               \
	MOVSD (DI)(AX*8), X1                   \
	MULSD (k*step__size+step_value)(SI), X0 \
	SUBSD X0, X1                           \
	MOVSD X1, (DI)(AX*8)

// Steps overlap better if the places of eight are loaded at once.
//
// func applyEights(x []float64, steps []step)
TEXT ·applyEights(SB), NOSPLIT, $0-48
	MOVQ x_base+0(FP), DI
	MOVQ steps_base+24(FP), SI
	MOVQ steps_len+32(FP), CX

loop:
	MOVQ (0*step__size)(SI), BX
	MOVQ (1*step__size)(SI), DX
	MOVQ (2*step__size)(SI), R8
	MOVQ (3*step__size)(SI), R9
	MOVQ (4*step__size)(SI), R10
	MOVQ (5*step__size)(SI), R11
	MOVQ (6*step__size)(SI), R12
	MOVQ (7*step__size)(SI), R13
	STEP(0, BX)
	STEP(1, DX)
	STEP(2, R8)
	STEP(3, R9)
	STEP(4, R10)
	STEP(5, R11)
	STEP(6, R12)
	STEP(7, R13)
	ADDQ $(8*step__size), SI
	SUBQ $8, CX
	JNZ  loop
	RET

// func scaleAVX2(x, factor []float64)
TEXT ·scaleAVX2(SB), NOSPLIT, $0-48
	MOVQ         x_base+0(FP), DI
	MOVQ         x_len+8(FP), CX
	MOVQ         factor_base+24(FP), SI
	VBROADCASTSD ·noiseSquared(SB), Y2
	XORL         AX, AX

loop:
	VMOVUPD (DI)(AX*8), Y0
	VMULPD  (SI)(AX*8), Y0, Y0
	VMULPD  Y0, Y0, Y1
	VCMPPD  ABOVE, Y2, Y1, Y1
	VANDPD  Y1, Y0, Y0
	VMOVUPD Y0, (DI)(AX*8)
	NEXT(loop)
	VZEROUPPER
	RET

// func subtractAVX2(x, y []float64, times float64)
TEXT ·subtractAVX2(SB), NOSPLIT, $0-56
	MOVQ         x_base+0(FP), DI
	MOVQ         x_len+8(FP), CX
	MOVQ         y_base+24(FP), SI
	VBROADCASTSD times+48(FP), Y2
	XORL         AX, AX

loop:
	VMULPD  (SI)(AX*8), Y2, Y1
	VMOVUPD (DI)(AX*8), Y0
	VSUBPD  Y1, Y0, Y0
	VMOVUPD Y0, (DI)(AX*8)
	NEXT(loop)
	VZEROUPPER
	RET

// func reweighAVX2(weight, column, tau []float64, inverse, own float64)
TEXT ·reweighAVX2(SB), NOSPLIT, $0-88
	MOVQ         weight_base+0(FP), DI
	MOVQ         weight_len+8(FP), CX
	MOVQ         column_base+24(FP), SI
	MOVQ         tau_base+48(FP), R8
	VBROADCASTSD inverse+72(FP), Y4
	VBROADCASTSD own+80(FP), Y5
	VBROADCASTSD ·weightLimit(SB), Y6
	XORL         AX, AX

loop:
	VMULPD  (SI)(AX*8), Y4, Y0
	VMULPD  Y0, Y5, Y1
	VMOVUPD (R8)(AX*8), Y2
	VADDPD  Y2, Y2, Y2
	VSUBPD  Y2, Y1, Y1
	VMULPD  Y1, Y0, Y0
	VADDPD  (DI)(AX*8), Y0, Y0
	VMAXPD  Y6, Y0, Y0         // Y6 for NaN
	VMOVUPD Y0, (DI)(AX*8)
	NEXT(loop)
	VZEROUPPER
	RET

// func listSignificantAVX2(list []int32, x []float64) int
TEXT ·listSignificantAVX2(SB), NOSPLIT, $0-56
	MOVQ         list_base+0(FP), DI
	MOVQ         list_len+8(FP), CX
	MOVQ         x_base+24(FP), SI
	VBROADCASTSD ·noiseSquared(SB), Y2
	BEGIN_LIST

loop:
	VMOVUPD (SI)(AX*8), Y0
	VMULPD  Y0, Y0, Y0
	VCMPPD  ABOVE, Y2, Y0, Y0
	LIST(Y0)
	NEXT(loop)
	VZEROUPPER
	MOVQ BX, ret+48(FP)
	RET

// func listOutsideAVX2(list []int32, x, lo, hi []float64) int
TEXT ·listOutsideAVX2(SB), NOSPLIT, $0-104
	MOVQ         list_base+0(FP), DI
	MOVQ         list_len+8(FP), CX
	MOVQ         x_base+24(FP), SI
	MOVQ         lo_base+48(FP), R8
	MOVQ         hi_base+72(FP), R9
	VBROADCASTSD ·primalLimit(SB), Y3
	BEGIN_LIST

loop:
	VMOVUPD (SI)(AX*8), Y0
	VMOVUPD (R8)(AX*8), Y1
	VSUBPD  Y0, Y1, Y1
	VSUBPD  (R9)(AX*8), Y0, Y0
	VCMPPD  ABOVE, Y3, Y0, Y0
	VCMPPD  ABOVE, Y3, Y1, Y1
	VORPD   Y1, Y0, Y0
	LIST(Y0)
	NEXT(loop)
	VZEROUPPER
	MOVQ BX, ret+96(FP)
	RET

// RATES has a ray in SI, R8 and R9, its sign in Y4 and the least rate in Y5. It
// gives the rates in Y0, the rooms in Y1, and in Y2 which variables can break.
#define RATES \
	VMOVUPD (R8)(AX*8), Y1     \
	VMULPD  Y1, Y4, Y0         \
	VMULPD  (SI)(AX*8), Y0, Y0 \
	VMULPD  (R9)(AX*8), Y1, Y1 \
	VCMPPD  ABOVE, Y5, Y0, Y2

// func reachAVX2(alpha, move, d []float64, sign, most float64) float64
TEXT ·reachAVX2(SB), NOSPLIT, $0-96
	MOVQ         alpha_base+0(FP), SI
	MOVQ         alpha_len+8(FP), CX
	MOVQ         move_base+24(FP), R8
	MOVQ         d_base+48(FP), R9
	VBROADCASTSD sign+72(FP), Y4
	VBROADCASTSD ·pivotLimit(SB), Y5
	VBROADCASTSD ·dualLimit(SB), Y6
	VBROADCASTSD most+80(FP), Y7
	VMOVAPD      Y7, Y8
	XORL         AX, AX

loop:
	RATES
	VADDPD    Y6, Y1, Y1
	VDIVPD    Y0, Y1, Y1
	VBLENDVPD Y2, Y1, Y8, Y1
	VMINPD    Y7, Y1, Y7     // Y7 for NaN
	NEXT(loop)
	VEXTRACTF128 $1, Y7, X0
	VMINPD       X0, X7, X7
	VUNPCKHPD    X7, X7, X0
	VMINSD       X0, X7, X7
	VZEROUPPER
	MOVSD        X7, ret+88(FP)
	RET

// func listBreaksAVX2(list []int32, alpha, move, d []float64, sign, step float64) int
TEXT ·listBreaksAVX2(SB), NOSPLIT, $0-120
	MOVQ         list_base+0(FP), DI
	MOVQ         list_len+8(FP), CX
	MOVQ         alpha_base+24(FP), SI
	MOVQ         move_base+48(FP), R8
	MOVQ         d_base+72(FP), R9
	VBROADCASTSD sign+96(FP), Y4
	VBROADCASTSD ·pivotLimit(SB), Y5
	VBROADCASTSD step+104(FP), Y6
	BEGIN_LIST

loop:
	RATES
	VMULPD Y6, Y0, Y0
	VCMPPD NOT_ABOVE, Y0, Y1, Y1
	VANDPD Y2, Y1, Y1
	LIST(Y1)
	NEXT(loop)
	VZEROUPPER
	MOVQ BX, ret+112(FP)
	RET
