package timecode

import (
	"fmt"
	"regexp"
	"strconv"
	"strings"
)

// latest bounds a time in seconds, far beyond any recording, so that sums of
// times stay finite and exact to the microsecond.
const latest = 1e9

var (
	secondsPattern = regexp.MustCompile(`^\+?((?:\d+(?:[.,]\d+|\.)?|\.\d+)(?:[eE][-+]?\d+)?)(?:[ \x{a0}]?s(?:ec)?)?$`)
	// Thousands are certain only beside a different decimal mark.
	groupedPattern = regexp.MustCompile(`^(?:(\d{1,3})[, \x{a0}\x{202f}](\d{3}\.\d+)|(\d{1,3})[. \x{a0}\x{202f}](\d{3},\d+))$`)
	clockPattern   = regexp.MustCompile(`^(?:(\d+):([0-5]?\d)|(\d+)):([0-5]\d(?:[.,]\d+)?|\d\.\d{3})$`)
	// 1'30" and 1m30s
	minutesPattern = regexp.MustCompile(`^(\d+) ?(?:['′’]|m|min) ?([0-5]\d(?:[.,]\d+)?) ?(?:["″”]|''|s)?$`)
	millisPattern  = regexp.MustCompile(`^(\d+(?:\.\d+)?) ?ms$`)
)

// Parse returns the seconds in "83.5", "83,5", "83.5 s", "83500 ms", "1:23.5",
// "0:01:23,5", "1'23" or "1m23s". A lone comma is the decimal mark. Negative times are errors.
func Parse(text string) (float64, error) {
	text = strings.TrimSpace(text)
	var seconds float64
	if m := secondsPattern.FindStringSubmatch(text); m != nil {
		seconds = number(m[1])
	} else if m := groupedPattern.FindStringSubmatch(text); m != nil {
		seconds = number(strings.Join(m[1:], ""))
	} else if m := clockPattern.FindStringSubmatch(text); m != nil {
		seconds = 3600*number(m[1]) + 60*number(m[2]+m[3]) + number(m[4])
	} else if m := minutesPattern.FindStringSubmatch(text); m != nil {
		seconds = 60*number(m[1]) + number(m[2])
	} else if m := millisPattern.FindStringSubmatch(text); m != nil {
		seconds = number(m[1]) / 1000
	} else if rest := strings.TrimPrefix(text, "-"); secondsPattern.MatchString(rest) || clockPattern.MatchString(rest) {
		return 0, fmt.Errorf("the time %.40q is negative; count from the start of the recording", text)
	} else {
		return 0, fmt.Errorf("%.40q is not a time; write seconds (83.5), m:ss (1:23.5) or h:mm:ss", text)
	}
	if seconds > latest {
		return 0, fmt.Errorf("the time %.40q is too large; write it in seconds", text)
	}
	return seconds, nil
}

// number converts digits that a pattern has accepted: none give 0, and too many +Inf.
func number(digits string) float64 {
	x, _ := strconv.ParseFloat(strings.Replace(digits, ",", ".", 1), 64)
	return x
}
