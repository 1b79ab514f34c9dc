package labelfile

import (
	"cmp"
	"html"
	"regexp"
	"strings"

	"reprise/ui/internal/study/layer"
)

var (
	timingLine  = regexp.MustCompile(`(?m)^[ \t]*\d+:[\d:.,]+ *--> *\d+:[\d:.,]+([ \t]+\w+:\S+)*[ \t]*$`)
	subtitleTag = regexp.MustCompile(`(?i)</?(?:[ibusc]|v|font|lang|ruby|rt)(?:[ .][^<>]*)?>|<\d[\d:.]+>|\{\\[^{}]*\}`)
	vttAside    = regexp.MustCompile(`^(WEBVTT|NOTE|STYLE|REGION)(\s|$)`)
)

func isSubtitles(text string) bool {
	return strings.HasPrefix(text, "WEBVTT") || timingLine.MatchString(text)
}

// subtitles reads SRT and WebVTT. The lines of a subtitle are joined with spaces.
func (r *reader) subtitles(text string) ([]layer.Layer, error) {
	isVTT := strings.HasPrefix(strings.TrimSpace(text), "WEBVTT")
	l, lines := layer.Layer{Name: r.name}, strings.Split(text, "\n")
	if len(lines) > 4*mostLabels {
		return nil, errTooMany
	}
	var texts [][]string // of the sections
	inCue, aside := false, false
	for i, line := range lines {
		line = strings.TrimSpace(line)
		first := i == 0 || strings.TrimSpace(lines[i-1]) == "" // of a block
		from, to, isTiming := strings.Cut(line, "-->")
		switch {
		case line == "":
			aside = false
		case isTiming && (first || !inCue || strings.Contains(from, ":")):
			to, _ = cutWord(to)
			start, startErr := parseTime(from)
			end, endErr := parseTime(to)
			if inCue = r.add(&l, i+1, start, end, "", cmp.Or(startErr, endErr)) != nil; inCue {
				texts = append(texts, nil)
			}
			aside = !inCue
		case aside:
		case isVTT && first && vttAside.MatchString(line):
			inCue, aside = false, true
		case (isVTT && first || strings.Trim(line, "0123456789") == "") && timingFollows(lines[i+1:], first): // a cue's number or name
		case inCue && (!first || len(texts[len(texts)-1]) == 0):
			if line = subtitleTag.ReplaceAllString(line, ""); isVTT {
				line = html.UnescapeString(line)
			}
			texts[len(texts)-1] = append(texts[len(texts)-1], strings.TrimSpace(line))
		default:
			r.warn(i+1, "%.60q belongs to no subtitle, and was skipped", line)
		}
	}
	for i, parts := range texts {
		l.Sections[i].Label = strings.Join(parts, " ")
	}
	return []layer.Layer{l}, nil
}

// timingFollows looks at the next line, and if asked past one that is empty.
func timingFollows(lines []string, pastEmpty bool) bool {
	if pastEmpty && len(lines) > 1 && strings.TrimSpace(lines[0]) == "" {
		return strings.Contains(lines[1], "-->")
	}
	return len(lines) > 0 && strings.Contains(lines[0], "-->")
}
