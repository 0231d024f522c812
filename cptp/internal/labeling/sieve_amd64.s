//go:build !purego

#include "go_asm.h"
#include "textflag.h"

// The predicates of VCMPPS, both false for NaN.
#define AT_MOST  $0x12
#define AT_LEAST $0x1d

// func sieveAVX2(blocks []block, m *mesh) (at int, passed uint32)
TEXT ·sieveAVX2(SB), NOSPLIT, $0-44
	MOVQ blocks_base+0(FP), SI
	MOVQ blocks_len+8(FP), CX
	MOVQ m+24(FP), DX
	IMUL3Q $block__size, CX, AX
	ADDQ AX, SI
	XORL AX, AX
	VBROADCASTSS mesh_least(DX), Y0
	VBROADCASTSS mesh_most(DX), Y1
	VBROADCASTSS mesh_dearest(DX), Y2
	VPBROADCASTD mesh_avoid(DX), Y3
	VPXOR Y4, Y4, Y4

next:
	SUBQ $block__size, SI
	DECQ CX
	JS   done
	VUCOMISS block_floor(SI), X2
	JCS  done
	VUCOMISS block_heaviest(SI), X0
	JHI  done
	VCMPPS AT_LEAST, block_cost(SI), Y2, Y5
	VCMPPS AT_LEAST, block_key(SI), Y1, Y6
	VCMPPS AT_MOST, block_key(SI), Y0, Y7
	VPAND  block_memory(SI), Y3, Y8
	VPCMPEQD Y4, Y8, Y8
	VPAND  Y6, Y5, Y5
	VPAND  Y8, Y7, Y7
	VPAND  Y7, Y5, Y5
	VMOVMSKPS Y5, AX
	TESTL AX, AX
	JZ   next

done:
	VZEROUPPER
	MOVQ CX, at+32(FP)
	MOVL AX, passed+40(FP)
	RET
