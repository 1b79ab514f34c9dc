package main

// A style says how likely each player is to strike at each step of a bar, in
// ninths. Spaces part the beats. Where a player has several rhythms, a piece takes one.
type style struct {
	slowest, fastest               float64 // beats a minute
	kick, snare, hat, bass, chords []string
}

var (
	backbeat = []string{"0000 9001 0100 9001", "0000 9000 0000 9000", "0000 9020 0000 9011", "0000 0000 0000 9000"}
	hats     = []string{"9090 9090 9090 9090", "9292 9292 9292 9292", "9999 9999 9999 9999", "0090 0090 0090 0090", "9000 9000 9000 9000", "3393 3393 3393 3393"}
	basses   = []string{"9012 2052 7042 2041", "9090 9090 9090 9090", "9000 0070 7000 0020", "9005 0050 2250 3132", "9000 0000 3000 0000"}
	comping  = []string{"9003 2050 4040 4030", "9000 0000 3000 0000", "9090 9090 9090 9090", "9000 9000 9000 9000", "0000 9000 0000 9000", "7008 0080 1070 1720", "9595 9595 9595 9595"}
	offbeats = []string{"0090 0090 0090 0090", "0092 0092 0092 0092", "0293 0293 0293 0293"}
	pop      = style{68, 175, []string{"9011 1042 7052 1021", "9000 0000 9050 0000", "9000 0080 3060 0010"}, backbeat, hats, basses, comping}
)

var styles = []style{
	pop, pop, pop, pop,
	// Ballads
	{56, 84, pop.kick, backbeat, hats, basses, comping},
	// Punk and metal, whose snare may fall between the beats
	{115, 175, []string{"9001 9002 9001 9003", "9909 9909 9909 9909"}, []string{"0090 0090 0090 0090", "0000 9000 0000 9000"}, hats, []string{"9090 9090 9090 9090", "9099 9099 9099 9099"}, []string{"9090 9090 9090 9090", "9595 9595 9595 9595", "9003 2050 4040 4030"}},
	// Funk and hip-hop
	{80, 120, []string{"9024 0133 2263 0231"}, []string{"0101 9013 0311 9023"}, hats, []string{"9025 1244 3353 2343"}, []string{"3235 3353 3353 3353", "8004 0050 0020 1120"}},
	// Dance music, twice
	{112, 150, []string{"9000 9000 9000 9001"}, backbeat, append(offbeats, hats...), append(offbeats, basses...), append(offbeats, comping...)},
	{120, 150, []string{"9000 9000 9000 9001"}, backbeat, offbeats, offbeats, append(offbeats, comping...)},
	// Reggae, ska and polka
	{65, 150, []string{"9000 3000 9000 3000"}, backbeat, hats, []string{"9045 5030 7035 4020", "9000 9000 9000 9000"}, offbeats},
	{85, 135, []string{"9000 9000"}, []string{"0080 0081", "0000 8000"}, []string{"9090 9090", "9099 9099"}, []string{"9000 9010"}, []string{"0090 0090", "0099 0090"}},
	// Bossa nova and samba
	{105, 165, []string{"9000 0080 9000 0080"}, []string{"6030 3060 2030 6030"}, hats[:2], []string{"9000 0080 9000 0070", "5000 0090 0000 9000"}, []string{"6030 5060 2060 3050"}},
	{85, 125, []string{"9007 9007"}, []string{"6356 2653"}, []string{"9999 9999"}, []string{"9005 9005"}, []string{"6356 1635"}},
	// Swing, shuffle, and six-eight
	{80, 190, []string{"301 001 101 001"}, []string{"001 102 001 102"}, []string{"900 908 900 908"}, []string{"900 901 900 901", "900 001 900 102"}, []string{"403 105 203 104", "900 900 900 900"}},
	{55, 140, []string{"901 004 802 003"}, []string{"000 901 000 901"}, []string{"909 909 909 909", "999 999 999 999"}, []string{"906 706 906 706", "900 005 800 004"}, []string{"999 999 999 999", "009 009 009 009", "900 005 400 202"}},
	{48, 110, []string{"901 003"}, []string{"000 901"}, []string{"999 999"}, []string{"901 603"}, []string{"999 999", "099 099", "906 906"}},
	// Waltzes: plain, as a ballad, and swung
	{90, 195, []string{"90 00 01"}, []string{"00 70 80"}, []string{"90 90 90", "90 99 90"}, []string{"90 00 20"}, []string{"00 90 90", "09 90 90", "99 99 99"}},
	{65, 140, []string{"9000 0030 2020"}, []string{"0000 0000 9000", "0000 9000 2000"}, []string{"9090 9090 9090"}, []string{"9000 1040 4020"}, []string{"9090 9090 9090", "9000 7040 7020"}},
	{100, 190, []string{"700 002 000"}, []string{"002 201 301"}, []string{"900 908 900"}, []string{"900 303 601"}, []string{"406 102 501"}},
}

// General MIDI programs, from 0.
var (
	bassPrograms   = []int{32, 33, 34, 35, 36, 38, 39, 43, 58, 0}
	chordPrograms  = []int{0, 1, 2, 4, 5, 7, 11, 16, 18, 21, 24, 25, 26, 27, 28, 29, 29, 30, 30, 30, 45, 46, 61, 62, 81, 90}
	padPrograms    = []int{48, 49, 50, 52, 53, 89, 91, 19, 60}
	melodyPrograms = []int{0, 11, 22, 26, 29, 40, 52, 53, 54, 56, 64, 65, 66, 68, 71, 73, 80, 85}
)
