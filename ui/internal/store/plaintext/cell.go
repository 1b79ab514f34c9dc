package plaintext

import "strings"

// GuardCell puts an apostrophe before text that a spreadsheet would run as a
// formula. Text that looks guarded already gets one more, so that UnguardCell
// restores every text exactly. Quoting is still up to the CSV writer.
func GuardCell(text string) string {
	if needsGuard(text) {
		return "'" + text
	}
	return text
}

// UnguardCell undoes GuardCell. Other apostrophes, as in 'tis, stay.
func UnguardCell(cell string) string {
	if text, ok := strings.CutPrefix(cell, "'"); ok && needsGuard(text) {
		return text
	}
	return cell
}

func needsGuard(text string) bool {
	text = strings.TrimLeft(text, "' \n")
	return text != "" && strings.IndexByte("=+-@\t\r", text[0]) >= 0
}
