//go:build !purego

#include "textflag.h"

// AVX2 twins of the plain routines in vector.go. Lengths are positive multiples of 8.

// func dotVector(a, b []float32) float32
TEXT ·dotVector(SB), NOSPLIT, $0-52
	MOVQ   a_base+0(FP), SI
	MOVQ   a_len+8(FP), CX
	MOVQ   b_base+24(FP), DI
	VXORPS Y0, Y0, Y0
	VXORPS Y1, Y1, Y1

sixteen:
	CMPQ        CX, $16
	JLT         eight
	VMOVUPS     (SI), Y2
	VMOVUPS     32(SI), Y3
	VFMADD231PS (DI), Y2, Y0
	VFMADD231PS 32(DI), Y3, Y1
	ADDQ        $64, SI
	ADDQ        $64, DI
	SUBQ        $16, CX
	JMP         sixteen

eight:
	TESTQ       CX, CX
	JZ          total
	VMOVUPS     (SI), Y2
	VFMADD231PS (DI), Y2, Y0

total:
	VADDPS       Y1, Y0, Y0
	VEXTRACTF128 $1, Y0, X1
	VADDPS       X1, X0, X0
	VHADDPS      X0, X0, X0
	VHADDPS      X0, X0, X0
	VMOVSS       X0, ret+48(FP)
	VZEROUPPER
	RET

// func addScaledVector(dst []float32, scale float32, x []float32)
TEXT ·addScaledVector(SB), NOSPLIT, $0-56
	MOVQ         dst_base+0(FP), DI
	MOVQ         dst_len+8(FP), CX
	VBROADCASTSS scale+24(FP), Y0
	MOVQ         x_base+32(FP), SI
	XORQ         AX, AX

next:
	VMOVUPS     (DI)(AX*4), Y1
	VFMADD231PS (SI)(AX*4), Y0, Y1
	VMOVUPS     Y1, (DI)(AX*4)
	ADDQ        $8, AX
	CMPQ        AX, CX
	JLT         next
	VZEROUPPER
	RET

// func butterfliesVector(re, im, cos, sin []float32)
TEXT ·butterfliesVector(SB), NOSPLIT, $0-96
	MOVQ re_base+0(FP), SI
	MOVQ re_len+8(FP), CX
	MOVQ im_base+24(FP), DI
	MOVQ cos_base+48(FP), R8
	MOVQ cos_len+56(FP), DX
	MOVQ sin_base+72(FP), R9

block:
	LEAQ (SI)(DX*4), R10
	LEAQ (DI)(DX*4), R11
	XORQ AX, AX

pair:
	VMOVUPS      (SI)(AX*4), Y0
	VMOVUPS      (DI)(AX*4), Y1
	VMOVUPS      (R10)(AX*4), Y2
	VMOVUPS      (R11)(AX*4), Y3
	VSUBPS       Y2, Y0, Y4
	VSUBPS       Y3, Y1, Y5
	VADDPS       Y2, Y0, Y0
	VADDPS       Y3, Y1, Y1
	VMOVUPS      Y0, (SI)(AX*4)
	VMOVUPS      Y1, (DI)(AX*4)
	VMOVUPS      (R8)(AX*4), Y6
	VMOVUPS      (R9)(AX*4), Y7
	VMULPS       Y6, Y4, Y2
	VMULPS       Y7, Y4, Y3
	VFNMADD231PS Y7, Y5, Y2
	VFMADD231PS  Y6, Y5, Y3
	VMOVUPS      Y2, (R10)(AX*4)
	VMOVUPS      Y3, (R11)(AX*4)
	ADDQ         $8, AX
	CMPQ         AX, DX
	JLT          pair

	LEAQ (SI)(DX*8), SI
	LEAQ (DI)(DX*8), DI
	SUBQ DX, CX
	SUBQ DX, CX
	JGT  block
	VZEROUPPER
	RET
