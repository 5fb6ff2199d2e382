NAME    := terraform-provider-cdnquota
VERSION ?= $(or $(patsubst v%,%,$(shell git describe --tags --abbrev=0 --match 'v[0-9]*' 2>/dev/null)),0.1.0)

# Terraform and OpenTofu both search this folder unless a CLI configuration says otherwise.
PLUGIN_DIR ?= $(HOME)/.terraform.d/plugins
PLATFORM    = $(shell go env GOOS)_$(shell go env GOARCH)
BINARY      = bin/$(NAME)$(shell go env GOEXE)

# These two ask not to share a go.mod, so they are pinned here and not in tools/.
GOLANGCI_LINT := go run github.com/golangci/golangci-lint/v2/cmd/golangci-lint@v2.15.0
GORELEASER    := go run github.com/goreleaser/goreleaser/v2@v2.17.0
TFPLUGINDOCS  := go tool -C tools tfplugindocs
DOCS_FLAGS    := --provider-dir .. --provider-name cdnquota --providers-schema ../.tools/schema.json

# Sets $cli to terraform or tofu, and fetches Terraform if there is neither.
WITH_CLI := cli=$$(go run ./internal/testkit/cmd/findcli) &&

FUZZ_TIME ?= 2m

export CHECKPOINT_DISABLE := 1

.PHONY: build install simulator demo test testacc fuzz bench lint fmt generate check-docs schema snapshot

build:
	CGO_ENABLED=0 go build -trimpath -ldflags '-s -w -X main.version=$(VERSION)' -o $(BINARY) .

install: build
	for registry in registry.terraform.io registry.opentofu.org; do \
		folder="$(PLUGIN_DIR)/$$registry/cdnquota/cdnquota/$(VERSION)/$(PLATFORM)" && mkdir -p "$$folder" && \
		install $(BINARY) "$$folder/$(NAME)_v$(VERSION)$$(go env GOEXE)" || exit; \
	done

simulator:
	go build -o bin/ ./cmd/cdnquota-simulator

demo:
	@go run ./internal/testkit/cmd/demo

test:
	$(WITH_CLI) TF_ACC_TERRAFORM_PATH="$$cli" go test -race -count=1 -timeout 30m ./...
	go test -C conformance -race -count=1 ./...

testacc:
	$(WITH_CLI) TF_ACC_TERRAFORM_PATH="$$cli" TF_ACC=1 go test -tags live -count=1 -v ./internal/e2e/live

fuzz:
	for target in FuzzReplies FuzzProfiles; do \
		go test ./internal/catalog -run '^$$' -fuzz "^$$target$$" -fuzztime $(FUZZ_TIME) -fuzzminimizetime 10x || exit; \
	done

bench:
	@go run ./internal/testkit/cmd/bench $(BENCH_PARTS)

lint:
	$(GOLANGCI_LINT) run
	cd conformance && $(GOLANGCI_LINT) run
	go vet -tags live ./...
	go vet -C conformance ./...

fmt:
	$(GOLANGCI_LINT) fmt
	cd conformance && $(GOLANGCI_LINT) fmt
	$(WITH_CLI) "$$cli" fmt -recursive examples

schema:
	mkdir -p .tools
	go run ./internal/testkit/cmd/schema > .tools/schema.json

generate: schema
	$(TFPLUGINDOCS) generate $(DOCS_FLAGS)

check-docs: schema
	$(WITH_CLI) "$$cli" fmt -check -diff -recursive examples
	rm -rf .tools/docs
	$(TFPLUGINDOCS) generate $(DOCS_FLAGS) --rendered-website-dir .tools/docs
	diff -ru docs .tools/docs
	$(TFPLUGINDOCS) validate $(DOCS_FLAGS)

snapshot:
	$(GORELEASER) check
	$(GORELEASER) release --snapshot --clean
