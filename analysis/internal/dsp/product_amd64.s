//go:build !purego

#include "textflag.h"

// AVX2 twins of the plain routines in product.go.

// func mulAddVector(dst, a []float32, rowStep, columnStep int, b []float32)
// It takes two rows of dst at a time.
TEXT ·mulAddVector(SB), NOSPLIT, $0-88
	MOVQ         dst_base+0(FP), DI
	MOVQ         dst_len+8(FP), CX
	MOVQ         a_base+24(FP), SI
	MOVQ         rowStep+48(FP), R8
	MOVQ         columnStep+56(FP), R9

rows:
	VMOVUPS      0(DI), Y0
	VMOVUPS      32(DI), Y1
	VMOVUPS      64(DI), Y2
	VMOVUPS      96(DI), Y3
	VMOVUPS      128(DI), Y4
	VMOVUPS      160(DI), Y5
	VMOVUPS      192(DI), Y6
	VMOVUPS      224(DI), Y7
	MOVQ         SI, AX
	MOVQ         b_base+64(FP), BX
	MOVQ         b_len+72(FP), DX

inner:
	VBROADCASTSS (AX), Y8
	VBROADCASTSS (AX)(R8*4), Y9
	VMOVUPS      0(BX), Y10
	VFMADD231PS  Y10, Y8, Y0
	VFMADD231PS  Y10, Y9, Y4
	VMOVUPS      32(BX), Y11
	VFMADD231PS  Y11, Y8, Y1
	VFMADD231PS  Y11, Y9, Y5
	VMOVUPS      64(BX), Y12
	VFMADD231PS  Y12, Y8, Y2
	VFMADD231PS  Y12, Y9, Y6
	VMOVUPS      96(BX), Y13
	VFMADD231PS  Y13, Y8, Y3
	VFMADD231PS  Y13, Y9, Y7
	LEAQ         (AX)(R9*4), AX
	ADDQ         $128, BX
	SUBQ         $32, DX
	JNZ          inner

	VMOVUPS      Y0, 0(DI)
	VMOVUPS      Y1, 32(DI)
	VMOVUPS      Y2, 64(DI)
	VMOVUPS      Y3, 96(DI)
	VMOVUPS      Y4, 128(DI)
	VMOVUPS      Y5, 160(DI)
	VMOVUPS      Y6, 192(DI)
	VMOVUPS      Y7, 224(DI)
	LEAQ         (SI)(R8*8), SI
	ADDQ         $256, DI
	SUBQ         $64, CX
	JNZ          rows
	VZEROUPPER
	RET

// func gateVector(dst, gate []float32)
TEXT ·gateVector(SB), NOSPLIT, $0-48
	MOVQ         dst_base+0(FP), DI
	MOVQ         dst_len+8(FP), CX
	MOVQ         gate_base+24(FP), SI
	VXORPS       Y0, Y0, Y0

eight:
	VCMPPS       $1, (SI), Y0, Y1 // 0 < gate
	VANDPS       (DI), Y1, Y1
	VMOVUPS      Y1, (DI)
	ADDQ         $32, SI
	ADDQ         $32, DI
	SUBQ         $8, CX
	JNZ          eight
	VZEROUPPER
	RET
