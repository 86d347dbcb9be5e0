package main

import (
	"testing"

	"github.com/rogpeppe/go-internal/testscript"

	"github.com/twori/twori/internal/test/testkit"
)

func TestMain(m *testing.M) { testscript.Main(m, map[string]func(){"codegen": main}) }

func TestScripts(t *testing.T) { testkit.Scripts(t, nil) }
