package main

import (
	"bytes"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
)

const (
	architecture = "docs/architecture.md"
	gateMark     = "// Gate:"
)

var goFileName = regexp.MustCompile("`([^`]+\\.go)`")

// trustedFiles reads the table under the heading "Trusted code".
func trustedFiles() (files []string, err error) {
	page, err := os.ReadFile(architecture)
	if err != nil {
		return nil, fmt.Errorf("run this at the root of the module: %w", err)
	}
	_, section, _ := strings.Cut(string(page), "\n## Trusted code\n")
	section, _, _ = strings.Cut(section, "\n## ")
	for line := range strings.Lines(section) {
		if strings.HasPrefix(line, "|") {
			for _, match := range goFileName.FindAllStringSubmatch(line, -1) {
				files = append(files, match[1])
			}
		}
	}
	if len(files) == 0 {
		return nil, errors.New(architecture + " has no table of trusted code")
	}
	return files, nil
}

// gatedFiles lists the files of the product that mention a gate.
func gatedFiles() (files []string, err error) {
	err = filepath.WalkDir(".", func(path string, entry fs.DirEntry, err error) error {
		if err != nil {
			return err
		}
		if entry.Name() == "testdata" || path != "." && entry.IsDir() && entry.Name()[0] == '.' {
			return fs.SkipDir
		}
		if !strings.HasSuffix(path, ".go") || strings.HasSuffix(path, "_test.go") {
			return nil
		}
		text, err := os.ReadFile(path)
		if bytes.Contains(text, []byte("\t"+gateMark)) {
			files = append(files, path)
		}
		return err
	})
	return files, err
}

// findSources numbers the mutants of the trusted and the gated files, or only of those named.
func findSources(trusted, only []string) (sources []*source, err error) {
	gated, err := gatedFiles()
	if err != nil {
		return nil, err
	}
	paths := slices.Concat(trusted, gated)
	if len(only) > 0 {
		known := paths
		paths = nil
		for _, path := range only {
			path = filepath.Clean(path)
			if !slices.Contains(known, path) {
				return nil, fmt.Errorf("%s is not trusted code and has no gate", path)
			}
			paths = append(paths, path)
		}
	}
	slices.Sort(paths)
	id := 0
	for _, path := range slices.Compact(paths) {
		s, err := parseSource(path, slices.Contains(trusted, path))
		if err != nil {
			return nil, err
		}
		for _, m := range s.mutants {
			id++
			m.id = id
		}
		sources = append(sources, s)
	}
	return sources, nil
}
