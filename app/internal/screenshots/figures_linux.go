package main

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
)

// commandLine is the path of reprise-cli.
type commandLine string

func (c commandLine) run(args ...string) error {
	if out, err := exec.Command(string(c), args...).CombinedOutput(); err != nil {
		return fmt.Errorf("%v: %w: %s", args, err, out)
	}
	return nil
}

const minuetForm = `first_bar,last_bar,level,label,name,key,comment
1,8,0,A,first reprise,C,
1,4,1,a,theme,C,
5,8,1,b,continuation,G,An F♯ leads to the dominant
9,24,0,B,second reprise,C,
9,16,1,c,digression,d,"A sequence leads on to A minor, and back to the dominant"
17,24,1,a′,return,C,"After two bars of the theme, B♭ turns it to the subdominant"
`

// drawHandout writes the picture of a handout. Its table of labels goes into a scratch folder.
func (c commandLine) drawHandout(scratch, picture string) error {
	labels := filepath.Join(scratch, "form.csv")
	if err := os.WriteFile(labels, []byte(minuetForm), 0o600); err != nil {
		return err
	}
	return c.run("figure", "example:minuet-harpsichord", "--score", "example:minuet-score", "--labels", labels,
		"--panels", "table", "--title", "Rounded binary form in a minuet", "--dpi", "140", "-o", picture)
}

// fillCorpus writes versions of the examples into a folder.
func (c commandLine) fillCorpus(folder string) error {
	if err := os.Mkdir(folder, 0o700); err != nil {
		return err
	}
	for name, source := range map[string][]string{
		"Song":                {"example:little-song"},
		"Song, slow":          {"example:little-song", "--speed", "0.85"},
		"Song, fast":          {"example:little-song", "--speed", "1.1"},
		"Song, without intro": {"example:little-song", "--start", "8"},
		"Song, cut short":     {"example:little-song", "--end", "100"},
		"Minuet":              {"example:minuet-piano"},
	} {
		if err := c.run(append([]string{"clip", "-o", filepath.Join(folder, name+".wav")}, source...)...); err != nil {
			return err
		}
	}
	return nil
}
