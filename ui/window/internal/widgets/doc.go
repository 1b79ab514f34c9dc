// Package widgets has the window's Fyne widgets. They know nothing of songs:
// each reads its value through a function when Sync is called, and reports
// what the user does through another.
package widgets
