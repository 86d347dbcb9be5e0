GO ?= go
GOLANGCI_LINT ?= $(GO) run github.com/golangci/golangci-lint/v2/cmd/golangci-lint@v2.15.0
VERSION ?= $(shell git describe --tags --always --dirty 2>/dev/null || echo devel)
LDFLAGS = -X github.com/twori/twori/internal/cli.version=$(VERSION)

.PHONY: build install test lint bench bench-plain generate proofs clean

build:
	$(GO) build -ldflags '$(LDFLAGS)' -o bin/ ./cmd/...

install:
	$(GO) install -ldflags '$(LDFLAGS)' ./cmd/...

test:
	$(GO) test ./...

lint:
	@unformatted=$$(gofmt -l .); test -z "$$unformatted" || { echo "not gofmt-clean: $$unformatted"; exit 1; }
	$(GO) vet ./...
	$(GOLANGCI_LINT) run

# Run these on an idle machine. GROUPS picks some of the groups in internal/bench.
bench: build
	$(GO) run ./internal/bench bin $(GROUPS)

bench-plain: build
	$(GO) run ./internal/bench bin plain

generate:
	$(GO) generate ./generated

proofs: build
	bin/satsearch -R 3 -C 40 --engine sat --proof proofs/3x40
	bin/satsearch -R 5 -C 24 --engine sat --proof proofs/5x24

clean:
	rm -rf bin
