GO ?= go
GOLANGCI_LINT ?= $(GO) run github.com/golangci/golangci-lint/v2/cmd/golangci-lint@v2.15.0
VERSION ?= $(shell git describe --tags --always --dirty 2>/dev/null || echo devel)
LDFLAGS = -X github.com/twori/twori/internal/cli.version=$(VERSION)

.PHONY: build install test lint bench bench-plain generate proofs proof-10x12 log-10x12 clean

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

# The proofs take 600 MB, so only their log is committed. An interrupted run goes on.
proof-10x12: build
	bin/satsearch -R 10 -C 12 --engine sat --state out/10x12-state --proof out/10x12
	bin/satsearch check out/10x12

log-10x12: build
	bin/satsearch -R 10 -C 12 --discard-proofs --state out/10x12-state --proof proofs/10x12-log

clean:
	rm -rf bin dist
