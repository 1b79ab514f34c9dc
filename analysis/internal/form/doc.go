// Package form finds a piece's sections at three nested levels, their names,
// and its refrain. The large form rests on the longest returns (plan.go), the
// coarse level on the chance that each moment is a boundary (sections.go), and
// the fine level on bars and repeats (phrases.go). docs/form-method.md gives the reasons.
package form
