package app

import (
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

func goList(t *testing.T, args ...string) []string {
	t.Helper()
	out, err := exec.Command("go", append([]string{"list"}, args...)...).Output()
	if err != nil {
		t.Fatal(err)
	}
	return strings.Split(strings.TrimSpace(string(out)), "\n")
}

// exportedNames returns a line for each exported name of a file, with its type.
func exportedNames(file *ast.File) (lines []string) {
	add := func(format string, parts ...any) {
		lines = append(lines, file.Name.Name+"."+fmt.Sprintf(format, parts...))
	}
	ast.FileExports(file)
	for _, declaration := range file.Decls {
		switch d := declaration.(type) {
		case *ast.FuncDecl:
			name := d.Name.Name
			if d.Recv != nil {
				name = strings.TrimPrefix(types.ExprString(d.Recv.List[0].Type), "*") + "." + name
			}
			if ast.IsExported(name) {
				add("%s %s", name, types.ExprString(d.Type))
			}
		case *ast.GenDecl:
			for _, spec := range d.Specs {
				switch s := spec.(type) {
				case *ast.ValueSpec:
					add("%s %s", s.Names, d.Tok)
				case *ast.TypeSpec:
					structure, ok := s.Type.(*ast.StructType)
					if !ok {
						add("%s %s", s.Name, types.ExprString(s.Type))
						continue
					}
					add("%s struct", s.Name)
					for _, field := range structure.Fields.List {
						if len(field.Names) == 0 {
							add("%s embeds %s", s.Name, types.ExprString(field.Type))
						}
						for _, name := range field.Names {
							add("%s.%s %s", s.Name, name, types.ExprString(field.Type))
						}
					}
				}
			}
		}
	}
	return lines
}

// Every line of testdata/exported.txt is a promise: add lines, and never change or remove a released one.
func TestExportedNamesAreThosePromised(t *testing.T) {
	var exported []string
	for _, line := range goList(t, "-f", `{{.ImportPath}}|{{.Dir}}|{{join .GoFiles " "}}`, "reprise/...") {
		parts := strings.Split(line, "|")
		if strings.Contains(parts[0], "/internal") {
			continue
		}
		for _, name := range strings.Fields(parts[2]) {
			file, err := parser.ParseFile(token.NewFileSet(), filepath.Join(parts[1], name), nil, 0)
			if err != nil {
				t.Fatal(err)
			}
			exported = append(exported, exportedNames(file)...)
		}
	}
	content, err := os.ReadFile("testdata/exported.txt")
	if err != nil {
		t.Fatal(err)
	}
	promised := strings.Split(strings.TrimSpace(string(content)), "\n")
	for _, line := range promised {
		if !slices.Contains(exported, line) {
			t.Errorf("promised, but gone or changed: %s", line)
		}
	}
	for _, line := range exported {
		if !slices.Contains(promised, line) {
			t.Errorf("exported, but not in testdata/exported.txt: %s", line)
		}
	}
}
