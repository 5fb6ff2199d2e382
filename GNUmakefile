NAME    := terraform-provider-cdnquota
VERSION ?= $(shell sed -n 's/^const Number = "\(.*\)"$$/\1/p' internal/version/version.go)
NAMESPACE := $(shell sed -n 's/^const Namespace = "\(.*\)"$$/\1/p' internal/version/version.go)

# Terraform and OpenTofu both search this folder unless a CLI configuration says otherwise.
ifeq ($(OS),Windows_NT)
PLUGIN_DIR ?= $(subst \,/,$(APPDATA))/terraform.d/plugins
else
PLUGIN_DIR ?= $(HOME)/.terraform.d/plugins
endif
PLATFORM    = $(shell go env GOOS)_$(shell go env GOARCH)
BINARY      = bin/$(NAME)$(shell go env GOEXE)

# These ask not to share a go.mod, so they are pinned here and not in tools/.
GOLANGCI_LINT := go run github.com/golangci/golangci-lint/v2/cmd/golangci-lint@v2.15.0
GORELEASER    := go run github.com/goreleaser/goreleaser/v2@v2.17.0
GOVULNCHECK   := go run golang.org/x/vuln/cmd/govulncheck@v1.10.0
TFPLUGINDOCS  := go tool -C tools tfplugindocs
DOCS_FLAGS    := --provider-dir .. --provider-name cdnquota --providers-schema ../.tools/schema.json

# Sets $cli to terraform or tofu, and fetches Terraform if there is neither.
WITH_CLI := cli=$$(go run ./internal/dev/tools/findcli) &&

FUZZ_TIME ?= 2m

export CHECKPOINT_DISABLE := 1

.PHONY: build install simulator demo test terraform testacc fuzz bench lint fmt generate check-docs schema snapshot vulncheck version notes namespace

build:
	CGO_ENABLED=0 go build -trimpath -ldflags '-s -w -X main.builtVersion=$(VERSION)' -o $(BINARY) .
	CGO_ENABLED=0 go build -trimpath -ldflags '-s -w -X main.builtVersion=$(VERSION)' -o bin/ ./cmd/cdnquota

install: build
	for registry in registry.terraform.io registry.opentofu.org; do \
		folder="$(PLUGIN_DIR)/$$registry/$(NAMESPACE)/cdnquota/$(VERSION)/$(PLATFORM)" && mkdir -p "$$folder" && \
		install $(BINARY) "$$folder/$(NAME)_v$(VERSION)$$(go env GOEXE)" || exit; \
	done

simulator:
	go build -o bin/ ./cmd/cdnquota-simulator

demo:
	@go run ./internal/dev/tools/demo

test:
	$(WITH_CLI) TF_ACC_TERRAFORM_PATH="$$cli" go run ./internal/dev/tools/runtests -race -count=1 -timeout 45m

# Fetches a Terraform that has actions into .tools. The other targets then prefer it to the one on PATH.
terraform:
	go run ./internal/dev/tools/findcli -pinned

testacc:
	$(WITH_CLI) TF_ACC_TERRAFORM_PATH="$$cli" TF_ACC=1 go test -tags live -count=1 -v ./internal/dev/e2e/live

fuzz:
	for target in catalog/FuzzReplies catalog/FuzzTasks catalog/FuzzProfiles command/itemlist/FuzzLists purge/checksum/FuzzParse purge/record/FuzzRecord; do \
		go test "./internal/$${target%/*}" -run '^$$' -fuzz "^$${target##*/}$$" -fuzztime $(FUZZ_TIME) -fuzzminimizetime 10x || exit; \
	done

bench:
	@go run ./internal/dev/tools/bench $(BENCH_PARTS)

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
	go run ./internal/dev/tools/schema > .tools/schema.json

generate: schema
	$(TFPLUGINDOCS) generate $(DOCS_FLAGS)
	go run ./internal/dev/tools/tidydocs docs

check-docs: schema
	$(WITH_CLI) "$$cli" fmt -check -diff -recursive examples
	rm -rf .tools/docs
	$(TFPLUGINDOCS) generate $(DOCS_FLAGS) --rendered-website-dir .tools/docs
	go run ./internal/dev/tools/tidydocs .tools/docs
	diff -ru docs .tools/docs
	$(TFPLUGINDOCS) validate $(DOCS_FLAGS)

vulncheck:
	$(GOVULNCHECK) ./...

version:
	@echo $(VERSION)

# Prints this version's section of the changelog, and fails if there is none.
notes:
	@awk '/^## /{ on = $$2 == "$(VERSION)"; next } on { print; found = 1 } END { exit !found }' CHANGELOG.md

# Gives the provider the address OWNER/cdnquota in the code, the examples and the docs.
namespace:
	go run ./internal/dev/tools/namespace "$(OWNER)"

snapshot:
	for config in .goreleaser.yml .goreleaser.command.yml; do \
		$(GORELEASER) check $$config && VERSION=$(VERSION) $(GORELEASER) release --snapshot --clean --config $$config || exit; \
	done
