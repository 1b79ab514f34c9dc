package jams

import (
	"bytes"
	"encoding/json"
	"errors"
)

// Strict returns a file as JSON has it. Python writes NaN and Infinity, which become null.
func Strict(text string) []byte {
	data, quoted := make([]byte, 0, len(text)), false
	for i := 0; i < len(text); i++ {
		c := text[i]
		switch {
		case quoted && c == '\\' && i+1 < len(text):
			data = append(data, c)
			i++
			c = text[i]
		case c == '"':
			quoted = !quoted
		case !quoted && (c == 'N' || c == 'I' || c == '-'):
			if n := notNumber(text[i:]); n > 0 {
				data, i = append(data, "null"...), i+n-1
				continue
			}
		}
		data = append(data, c)
	}
	return data
}

// notNumber returns the length of the word for NaN or infinity that text begins with, or 0.
func notNumber(text string) int {
	for _, word := range []string{"NaN", "Infinity", "-Infinity"} {
		if len(text) >= len(word) && text[:len(word)] == word {
			return len(word)
		}
	}
	return 0
}

// The errors of List.
var (
	ErrNoList  = errors.New("not a list")
	ErrTooLong = errors.New("the list is too long")
)

// An Item is a part of a list's text, and where it starts there.
type Item struct {
	JSON   json.RawMessage
	Offset int
}

// List splits a JSON array. It stops after most items, where json.Unmarshal
// would take a hundred bytes of memory for every three of the file.
func List(array json.RawMessage, most int) (items []Item, err error) {
	decoder := json.NewDecoder(bytes.NewReader(array))
	if token, _ := decoder.Token(); token != json.Delim('[') {
		return nil, ErrNoList
	}
	var item json.RawMessage
	for decoder.More() {
		if len(items) >= most {
			return nil, ErrTooLong
		}
		if err := decoder.Decode(&item); err != nil {
			return nil, err
		}
		end := int(decoder.InputOffset())
		items = append(items, Item{array[end-len(item) : end], end - len(item)})
	}
	return items, nil
}
