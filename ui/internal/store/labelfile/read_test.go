package labelfile

import (
	"encoding/binary"
	"fmt"
	"runtime"
	"strings"
	"testing"
)

// spelled gives layers as "0-12 A, 20 B | ...", with a > for each level and a comment after //.
func spelled(f File) string {
	var layers []string
	for _, l := range f.Layers {
		var parts []string
		for _, s := range l.Sections {
			part := strings.Repeat(">", s.Level) + fmt.Sprint(s.Start)
			if s.End > s.Start {
				part += fmt.Sprint("-", s.End)
			}
			parts = append(parts, strings.TrimSpace(strings.TrimSuffix(part+" "+s.Label+"//"+s.Comment, "//")))
		}
		layers = append(layers, strings.Join(parts, ", "))
	}
	return strings.Join(layers, " | ")
}

// A sample is a file and what must come of it. Without a want it is refused.
// Its warnings or its error contain says, and without that there are none.
type sample struct{ name, content, want, says string }

func check(t *testing.T, o Options, samples ...sample) {
	t.Helper()
	for _, s := range samples {
		f, err := parseWith([]byte(s.content), s.name, o)
		said := strings.Join(f.Warnings, "\n")
		if err != nil {
			said = err.Error()
		}
		if got := spelled(f); got != s.want || !strings.Contains(said, s.says) || s.says == "" && said != "" {
			t.Errorf("%.200q:\n got %q and %q\nwant %q and %q", s.content, got, said, s.want, s.says)
		}
	}
}

const form = "1.5-12 Theme, 12-20 Coda"

var withHeaders = []sample{
	{"a.txt", "Begin Time - ss.msec\tEnd Time - ss.msec\tDuration - ss.msec\tForm\n1.5\t12.0\t10.5\tTheme\n12.0\t20.0\t8.0\tCoda\n", form, ""},
	{"a.txt", "Begin Time - hh:mm:ss.ms\tBegin Time - msec\tEnd Time - msec\tForm\tKey\n00:00:01.500\t1500\t12000\tTheme\tC\n00:00:12.000\t12000\t20000\tCoda\t\n", form + " | 1.5-12 C", ""},
	{"a.csv", "startMs,endMs,label\n1500,12000,Theme\n12000,20000,Coda\n", form, ""},
	{"a.csv", "start (ms),end,label\n1500,12000,Theme\n12000,20000,Coda\n", form, ""},
	{"a.csv", "start,end,label\nms,ms,\n1500,12000,Theme\n12000,20000,Coda\n", form, ""},
	{"a.csv", "start,duration (ms),label\n1.5,10500,Theme\n12,8000,Coda\n", form, ""},
	{"a.csv", "Start bar,End bar,Start time,End time,Section\n1,8,1.5,12,Theme\n9,16,12,20,Coda\n", form, ""},
	{"a.csv", "Start (min.sec),End (min.sec),Label\n0.00,1.30,A\n1.3,2.45,B\n", "0-90 A, 90-165 B", ""},
	{"a.csv", "Start (mm.ss),End (mm.ss),Label\n0.00,1.75,A\n", "", "not minutes and seconds"},
	{"a.csv", "start (min),end (min),label\n0,1.5,A\n", "0-90 A", ""},
	{"a.csv", "Start (measures),End (measures),Label\n1,16,A\n17,32,B\n", "", "bars"},
	{"a.csv", "Takt;Abschnitt\n1;A\n17;B\n", "", "bars"},
	{"a.csv", "start (mm.),end (mm.),label\n1,16,A\n", "", "bars"},
	{"a.csv", "start (1/10 s),end (1/10 s),label\n15,120,A\n", "", "not in seconds"},
	{"a.csv", "start (jiffies),end (jiffies),label\n1,16,A\n", "1-16 A", "unit"},
	{"a.csv", "#,Time,Label\n1,12.5,Theme\n2,48,Coda\n", "12.5 Theme, 48 Coda", ""},
	{"a.csv", "Nr,Time,Form\n1,12.5,Theme\n2,48,Coda\n", "12.5 Theme, 48 Coda", ""},
	{"a.csv", ",start,end,label\n0,1.5,12,Theme\n1,12,20,Coda\n", form, ""},
	{"a.csv", "#,Name,Start,End,Length,Color\nR1,Theme,0:01.500,0:12.000,0:10.500,\nM1,#2,0:15.000,,,FF0000\n", "1.5-12 Theme, 15 #2", ""},
	{"a.csv", "#,Name,Start,End,Length\nR1,Theme,1.1.00,9.1.00,8.0.00\n", "", "bars and beats"},
	{"a.txt", "# start duration label\n0 10 A\n10 15 B\n25 30 C\n", "0-10 A, 10-25 B, 25-55 C", ""},
	{"a.lab", "# start (ms) end (ms) label\n1500\t12000\tTheme\n12000\t20000\tCoda\n", form, ""},
	{"a.txt", "#\tstart\tduration\tlabel\n1.5\t10.5\tTheme\n12\t8\tCoda\n", form, ""},
	{"a.csv", "# start, duration\n1.5,10.5,Theme\n12,8,Coda\n", form, ""},
	{"a.txt", "# start duration chord symbol\n0 10 A\n10 15 B\n", "0-10 A, 10-25 B", ""},
	{"a.txt", "# the onset of each part and its length\n0 10 A\n10 15 B\n", "0-10 A, 10-15 B", "speaks of durations"},
	{"a.csv", "label,start,end\nTheme,１．５,12\nCoda,12,20\nTotal,13.5,32\n", form, "as a sum"},
	{"a.csv", "start,end,label,layer\n1.5,12,A,form\n12,20,B,Form\n", "1.5-12 A | 12-20 B", "almost like"},
	{"a.txt", "# time label\n1 12.5 Theme\n2 48 Coda\n", "12.5 Theme, 48 Coda", ""},
	{"a.txt", "# Start and end of each part\n1.5 12 Theme\n12 20 Coda\n", form, ""},
	{"a.txt", "# all times in ms\n15 120 A\n", "15-120 A", "speaks of ms"},
	{"a.txt", "label start end\nFirst theme 1.5 12\n", "1.5-12 First theme", ""},
	{"a.csv", "Name\tStart\tDuration\tTime Format\tType\tDescription\nTheme\t0:18.000\t0:04.500\tdecimal\tCue\t\nCoda\t1:21.000\t0:00.000\tdecimal\tCue\tloud\n", "18-22.5 Theme, 81 Coda//loud", ""},
	{"a.csv", "Name\tStart\tDuration\tTime Format\tType\tDescription\nTheme\t72000\t504000\t48000 Hz\tCue\t\n", "1.5-12 Theme", ""},
	{"a.csv", "Name\tStart\tDuration\tTime Format\tType\tDescription\nTheme\t00:00:01:05\t00:00:02:00\t25 fps\tCue\t\n", "1.2-3.2 Theme", ""},
	{"a.csv", "Time,Section\n0:01.5-0:12,Theme\n0:12 – 0:20,Coda\n", form, ""},
	{"a.csv", "start,end,label,bars\n1.5,12,Theme,1-8\n12,20,Coda,9-16\n", form, `"bars" was skipped`},
	{"a.csv", "start,koniec,label\n1.5,12,Theme\n12,20,Coda\n", form, "read as start,end,label"},
	{"a.csv", "time,tempo,label\n1.5,120,Allegro\n", "1.5 Allegro", `"tempo" was skipped`},
}

var withoutHeaders = []sample{
	{"a.lab", "1.5\t12\tTheme\n12\t2O\tBridge\n12\t20\tCoda\n", form, `"2O" is not a time`},
	{"a.txt", "0.602\t1.1\n1.058\t1.2\n1.516\t2.1\n", "0.602 1.1, 1.058 1.2, 1.516 2.1", "read as start,label"},
	{"a.txt", "0.5\t1\n1.0\t2\n1.5\t3\n2.0\t4\n", "0.5 1, 1 2, 1.5 3, 2 4", "read as start,label"},
	{"a.csv", "1.5,120,Allegro\n32.25,96,Andante\n61,132,Presto\n", "", "column 2 could hold"},
	{"a.txt", "0\t90\tLento\n20\t120\tAllegro\n", "0-90 Lento, 20-120 Allegro", "column 2 could hold"},
	{"a.txt", "0.25\t1\t20.5\tTheme\n20.75\t2\t30\n50.75\t1\t10\tTheme\n", "0.25-20.75 Theme, 20.75-50.75, 50.75-60.75 Theme", "start,value,duration,label"},
	{"a.txt", "1.5\t0.45\tTheme\n12.25\t0.62\tBridge\n", "1.5 Theme, 12.25 Bridge", "start,value,label"},
	{"a.txt", "Form\t1.5\t12.0\tTheme\nForm\t12.0\t20.0\tCoda\nKey\t0\t20\tC\n", form + " | 0-20 C", "layer,start,end,label"},
	{"a.txt", "Form\t\t00:00:01.500\t1.5\t00:00:12.000\t12.0\t00:00:10.500\t10.5\tTheme\nForm\t\t00:00:12.000\t12.0\t00:00:20.000\t20.0\t00:00:08.000\t8.0\tCoda\n", form, "read as"},
	{"a.csv", "Theme,1.5,12\nCoda,12,20\n", form, "label,start,end"},
	{"a.csv", "1,1.5,12,Theme\n2,12,20,Coda\n", form, "value,start,end,label"},
	{"a.txt", "1 1.5 12 Theme\n2 12 20 Coda\n", form, "value,start,end,label"},
	{"a.csv", "1,12.5,A\n2,48,B\n3,70,C\n", "12.5 A, 48 B, 70 C", "value,start,label"},
	{"a.txt", "1 Theme\n2 Bridge\n3 Coda\n", "1 Theme, 2 Bridge, 3 Coda", "row numbers"},
	{"a.txt", "0 10 A\n10 15 B\n25 30 C\n", "0-10 A, 10-15 B, 25-30 C", "ends or durations"},
	{"a.txt", "0 10 A\n10 15 B\n25 8 C\n33 9 D\n", "0-10 A, 10-25 B, 25-33 C, 33-42 D", "start,duration,label"},
	{"a.txt", "0\t1\tA\n1\t2\tB\n2\t3\tC\n", "0-1 A, 1-2 B, 2-3 C", ""},
	{"a.txt", "0\t10\t1\n10\t25\t2\n", "0-10 1, 10-25 2", ""},
	{"a.txt", "0 12 1 Theme\n12 20 2 Coda\n", "0-12 1 Theme, 12-20 2 Coda", ""},
	{"a.lab", "10 20\n40 50\n", "10-20, 40-50", ""},
	{"a.txt", "0\t12\tA\n10\t20\tB\n18\t30\tC\n", "0-12 A, 10-20 B, 18-30 C", ""},
	{"a.txt", "0 intro\n8 2 horns\n24 chorus\n", "0 intro, 8 2 horns, 24 chorus", "point labels"},
	{"a.txt", "0.5\n12\n20\n", "0.5, 12, 20", "point labels"},
	{"a.csv", "0,5,12,5,A\n12,5,30,25,B\n30,25,41,5,C\n", "", "decimal"},
	{"a.csv", "0,12,A\n12,20,B, or C\n20,30,D\n", "", "line 2: there are 4 columns"},
	{"a.txt", "0:00 - 0:45 Exposition\n0:45–1:30: Development\n1:30 to 2:00 - Coda\n", "0-45 Exposition, 45-90 Development, 90-120 Coda", ""},
	{"a.txt", "1.5-12\tTheme\n12-20\tCoda\n", form, ""},
	{"a.txt", "Sonata\n1. [0:00] Intro, slow\n2. 0:45 - 2 horns\n3. 1'30\" Coda\n", "0 Intro, slow, 45 2 horns, 90 Coda", "title"},
	{"a.txt", "Theme 1 (0:00-0:45)\nCoda: 0:45 - 1:30\n", "0-45 Theme 1, 45-90 Coda", ""},
	{"a.txt", "Verse 1 0:10\nChorus - 0:45\n", "10 Verse 1, 45 Chorus", "point labels"},
	{"a.txt", "0:00 --> 0:45 Exposition\n", "0-45 Exposition", ""},
}

const jamsOf = `{"annotations":[%s{"namespace":"segment_open","data":[{"time":1.5,"duration":10.5,"value":"Theme"},{"time":12,"duration":8,"value":"Coda","confidence":%s}%s]}]}`

var withFlaws = []sample{
	{"a.lab", "0.000\t4.000\t\tintro\n4.000\t20.015\t\tverse\n20.015\t20.000\t\tsilence\n", "0-4 intro, 4-20.015 verse", "line 3: the end is before"},
	{"a.txt", "-0.012000\t4.000000\tA\n4.000000\t9.000000\tB\n", "0-4 A, 4-9 B", "line 1: the time -0.012"},
	{"a.csv", "start,end,label\n1.5,12,Theme\n12,20,Coda\n2O,30,x\n", form, `line 4: "2O" is not a time`},
	{"a.txt", "1.5 12 Theme\n12 20 Coda\nTHE END OF IT ALL\n", form, "line 3"},
	{"a.csv", "1.5,12,Theme\n12,,Coda\n", "1.5-12 Theme, 12 Coda", "line 2: the end or duration is missing"},
	{"a.lab", "0 10 A\n10 5 B\n", "", "line 2: the end is before the start"},
	{"a.jams", fmt.Sprintf(jamsOf, `{"namespace":"beat","data":[{"value":NaN}]},`, "-Infinity", ""), form, `"beat"`},
	{"a.jams", fmt.Sprintf(jamsOf, "", `"NaN \" NaN"`, `,{"time":20,"duration":-1,"value":"x"}`), form, "the end is before"},
	{"a.jams", fmt.Sprintf(jamsOf, `7,{"namespace":"segment_open"},`, "1", ""), form, `"data" must list`},
}

const (
	svlOf     = `<?xml version="1.0" encoding="UTF-8"?><!DOCTYPE sonic-visualiser><sv><data><model id="1" sampleRate="48000" dataset="0"/><dataset id="0">%s</dataset></data></sv>`
	shortGrid = "File type = \"ooTextFile\"\nObject class = \"TextGrid\"\n\n0\n20\n<exists>\n2\n\"IntervalTier\"\n\"form\"\n0\n20\n3\n0\n1.5\n\"\"\n1.5\n12\n\"Theme\"\n12\n20\n\"Coda\"\n" +
		"\"TextTier\"\n\"cues\"\n0\n20\n1\n3\n\"say \"\"ah\"\"\"\n"
	longGrid = "File type = \"ooTextFile\"\nObject class = \"TextGrid\"\nxmin = 0\nxmax = 20\ntiers? <exists>\nsize = 1\nitem []:\n item [1]:\n  class = \"IntervalTier\"\n" +
		"  name = \"form\" ! 1 comment\n  xmin = 0\n  xmax = 20\n  intervals: size = 1\n  intervals [1]:\n   xmin = 1.5\n   xmax = 12\n   text = \"x = 3\"\n"
)

func chunk(id, body string) string {
	return id + le32(len(body)) + body + strings.Repeat("\x00", len(body)%2)
}

func le32(n int) string { return string(binary.LittleEndian.AppendUint32(nil, uint32(n))) }

func wavWith(chunks string) string {
	return chunk("RIFF", "WAVE"+chunk("fmt ", "\x01\x00\x01\x00"+le32(8000)+le32(8000)+"\x01\x00\x08\x00")+chunk("data", "odd")+chunks)
}

func cuePoint(id, sample int) string {
	return le32(id) + le32(0) + "data" + le32(0) + le32(0) + le32(sample)
}

var ofOtherPrograms = []sample{
	{"a.svl", fmt.Sprintf(svlOf, `<point frame="0" label="A &amp; B"/><point frame="480000" value="3"/>`), "0 A & B, 10", ""},
	{"a.svl", fmt.Sprintf(svlOf, `<point frame="72000" value="1" duration="504000" label="Theme"/>`), "1.5-12 Theme", ""},
	{"a.svl", svlOf[:150], "", "cut off"},
	{"a.eaf", `<?xml version="1.0"?><ANNOTATION_DOCUMENT/>`, "", "no layer of Sonic Visualiser"},
	{"a.TextGrid", shortGrid, form + ` | 3 say "ah"`, ""},
	{"a.TextGrid", longGrid, "1.5-12 x = 3", ""},
	{"a.TextGrid", shortGrid[:120], "", "cut off"},
	{"a.TextGrid", strings.Replace(shortGrid, "<exists>\n2", "<exists>\n1", 1), "", "more labels than it says"},
	{"a.srt", "1\n00:00:01,500 --> 00:00:12,000\n<i>First</i>\ntheme\n\n2\n00:00:12,000 --> 00:00:20,000\n1812\n\n3\n00:00:20,000 --> 00:00:21,000\na<b\n4\n00:00:21,000 --> 00:00:22,000\n", "1.5-12 First theme, 12-20 1812, 20-21 a<b, 21-22", ""},
	{"a.vtt", "WEBVTT - Form\nKind: chapters\n\nNOTE made\nby me\n\nfirst\n00:01.500 --> 00:12.000 align:start\n<v Ann>Q &amp; A\n\n00:12.000 --> 00:20.000\nCoda\n", "1.5-12 Q & A, 12-20 Coda", ""},
	{"a.cue", "TITLE \"Suite\"\nFILE \"a.wav\" WAVE\n TRACK 01 AUDIO\n  TITLE \"Prelude\"\n  INDEX 01 00:00:00\n TRACK 02 AUDIO\n  INDEX 00 02:08:00\n  INDEX 01 102:10:30\n", "0 Prelude, 6130.4 Track 2", ""},
	{"a.cue", "FILE \"a.wav\" WAVE\nTRACK 01 AUDIO\nINDEX 01 00:00:00\nTRACK 02 AUDIO\nTITLE Gigue\nINDEX 00 02:08:00\nFILE \"b.wav\" WAVE\nINDEX 01 00:00:00\n", "0 Track 1 | 0 Gigue", "2 audio files"},
	{"a.wav", wavWith(chunk("cue ", le32(2)+cuePoint(7, 96000)+cuePoint(3, 12000)) + chunk("LIST", "adtl"+chunk("labl", le32(7)+"Coda\x00")+chunk("note", le32(7)+"loud\x00")+
		chunk("ltxt", le32(3)+le32(84000)+"rgn 12345678")+chunk("labl", le32(3)+"Thème\x00"))), "1.5-12 Thème, 12 Coda//loud", ""},
	{"a.wav", wavWith(""), "", "no cue points"},
}

func TestHeaders(t *testing.T)              { check(t, Options{}, withHeaders...) }
func TestTablesWithNoHeader(t *testing.T)   { check(t, Options{}, withoutHeaders...) }
func TestOneFlawLosesOneLabel(t *testing.T) { check(t, Options{}, withFlaws...) }
func TestOtherProgramsFiles(t *testing.T)   { check(t, Options{}, ofOtherPrograms...) }

func TestLabelsAreCheckedAgainstTheRecording(t *testing.T) {
	check(t, Options{Duration: 100},
		sample{"a.lab", "0 30000 A\n30000 100000 B\n", "0-30000 A, 30000-100000 B", "end at 100,000 s, and the recording at 100 s; they would fit as milliseconds"},
		sample{"a.lab", "0 0.45 A\n0.45 1.40 B\n", "0-0.45 A, 0.45-1.4 B", "minutes.seconds"},
		sample{"a.srt", "0:00,0 --> 3:00,0\nA\n", "0-180 A", "another recording"},
		sample{"a.lab", "0 30 A\n30 100.4 B\n", "0-30 A, 30-100.4 B", ""},
		sample{"a.csv", "1.5,120,Allegro\n32.25,96,Andante\n61,132,Presto\n", "1.5 Allegro, 32.25 Andante, 61 Presto", "start,value,label"})
	check(t, Options{}, sample{"a.lab", "0 441000 A\n", "0-441000 A", "more than 6 hours"})
}

func TestTheUserSettlesColumnsAndUnit(t *testing.T) {
	columns, err := ParseColumns("skip, Time,duration,label")
	if err != nil {
		t.Fatal(err)
	}
	check(t, Options{Columns: columns, Unit: Centiseconds},
		sample{"a.csv", "9,150,1050,Theme\n9,1200,800,Coda\n", form, ""},
		sample{"a.txt", "9 150 1050 Theme\n9 1200 800 Coda\n", form, ""},
		sample{"a.csv", "x,start (bars),end,y\n9,150,1050,Theme\n", "1.5-12 Theme", ""},
		sample{"a.csv", "150,Theme\n", "", "only 2 columns"})
	check(t, Options{Unit: Rate(8000)}, sample{"a.csv", "FRAME,LABEL\n12000,A\n0:02,B\n", "1.5 A, 2 B", ""})
	for _, list := range []string{"end,label", "start,start", "start,tempo"} {
		if _, err := ParseColumns(list); err == nil {
			t.Errorf("%q was taken", list)
		}
	}
}

func TestBoundariesBecomeSections(t *testing.T) {
	check(t, Options{Sections: true, Duration: 30},
		sample{"a.lab", "0.0 intro\n8.0 verse\n29.0 End\n", "0-8 intro, 8-29 verse", ""},
		sample{"a.lab", "0\tSilence\n0\tA\n8\tB\n", "0 Silence, 0-8 A, 8-30 B", ""},
		sample{"a.lab", "0\n8\n29.9\n", "0-8, 8-29.9", ""},
		sample{"a.csv", "time,label,level\n0,A,0\n0,a,1\n5,b,1\n9,B,0\n", "0-9 A, >0-5 a, >5-9 b, 9-30 B", ""},
		sample{"a.lab", "0 5 A\n8 8 moment\n", "0-5 A, 8 moment", ""})
	check(t, Options{Sections: true}, sample{"a.lab", "0 A\n8 B\n", "0-8 A, 8 B", "stays a point"})
}

func TestJAMSGivesTitleAndNamesThatDiffer(t *testing.T) {
	const multi = `{"namespace":"multi_segment","data":[{"time":0,"duration":9,"value":{"label":"A","level":1}},{"time":0,"duration":4,"value":{"label":"a","level":2}}]}`
	f, err := parseWith([]byte(`{"file_metadata":{"title":"T","artist":"A","duration":9},"annotations":[`+multi+","+multi+`]}`), "a.jams", Options{})
	l, ok := f.Find("a, multi_segment 2, level 1")
	if err != nil || f.About.Title != "T" || f.About.Artist != "A" || !ok || l.Sections[0].Label != "A" {
		t.Errorf("got %v, %v, %v", f, l, err)
	}
}

func TestWarningsAreFew(t *testing.T) {
	_, warnings, err := parse([]byte(strings.Repeat("A title\n", 50)+"0 1 A\n"), "a.txt")
	if err != nil || len(warnings) != 9 || warnings[8] != "there are 42 more warnings" {
		t.Errorf("got %q, %v", warnings, err)
	}
}

func TestALongListIsRefusedBeforeItIsBuilt(t *testing.T) {
	content := []byte(`{"annotations":[` + strings.Repeat("{},", 1_000_000) + `{}]}`)
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	_, _, err := parse(content, "a.jams")
	runtime.ReadMemStats(&after)
	if spent := after.TotalAlloc - before.TotalAlloc; err == nil || spent > 12*uint64(len(content)) {
		t.Errorf("got %v for %d bytes", err, spent)
	}
}

func fuzz(f *testing.F, samples ...[]sample) {
	for _, list := range samples {
		for _, s := range list {
			f.Add(s.content, s.name, uint8(0))
		}
	}
	f.Fuzz(func(t *testing.T, content, name string, flags uint8) {
		o := Options{Sections: flags&1 != 0, Duration: float64(flags & 2 * 50), Unit: []Unit{"", MinutesSeconds, Rate(25), Minutes}[flags>>2&3]}
		o.Columns = [][]Role{nil, {Start}, {Label, Start, End}, {Level, Start, Duration, Label, Label}}[flags>>4&3]
		file, err := parseWith([]byte(content), name, o)
		if (err == nil) == (len(file.Layers) == 0) {
			t.Fatalf("got %v, %v", file.Layers, err)
		}
		for _, l := range file.Layers {
			for _, s := range l.Sections {
				if !(s.Start >= 0 && s.End >= s.Start && s.End < 1e13) || s.Level < 0 {
					t.Errorf("got %v", s)
				}
			}
		}
	})
}

func FuzzTables(f *testing.F)        { fuzz(f, withHeaders, withoutHeaders, withFlaws) }
func FuzzOtherPrograms(f *testing.F) { fuzz(f, ofOtherPrograms) }
