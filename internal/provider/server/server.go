// Package server serves a provider to Terraform, less two costs of the plugin
// libraries that grow with the number of reads.
package server

import (
	"errors"
	"os"
	"os/signal"
	"slices"
	"strings"
	"syscall"

	"github.com/hashicorp/terraform-plugin-framework/provider"
	"github.com/hashicorp/terraform-plugin-framework/providerserver"
	"github.com/hashicorp/terraform-plugin-go/tfprotov6"
	"github.com/hashicorp/terraform-plugin-go/tfprotov6/tf6server"
)

// Serve runs the provider until Terraform is done with it. With debug, it waits
// for Terraform to attach.
func Serve(address string, factory func() provider.Provider, debug bool) error {
	framework, hasActions := providerserver.NewProtocol6(factory())().(protocol)
	if !hasActions {
		return errors.New("the framework's server has no actions")
	}
	var options []tf6server.ServeOpt
	if debug {
		options = append(options, tf6server.WithManagedDebug())
	} else {
		outliveSIGTERM()
	}
	if !debug && !isLogged() {
		// The libraries otherwise write at trace level, for Terraform to parse and throw away.
		if err := errors.Join(os.Setenv("TF_LOG_SDK", "off"), os.Setenv("TF_LOG_SDK_PROTO", "off"), os.Setenv("TF_LOG_SDK_FRAMEWORK", "off")); err != nil {
			return err
		}
		framework = contextFreeing{framework}
	}
	return tf6server.Serve(address, func() tfprotov6.ProviderServer { return framework }, options...)
}

// isLogged reports whether some log is asked for.
func isLogged() bool {
	return slices.ContainsFunc(os.Environ(), func(variable string) bool {
		name, value, _ := strings.Cut(variable, "=")
		return strings.HasPrefix(name, "TF_LOG") && value != ""
	})
}

// outliveSIGTERM lets Terraform stop the provider when CI sends SIGTERM to the whole process group. A purge can then still
// return its unfinished work for the state. If Terraform has already gone, the signal ends the provider as usual.
func outliveSIGTERM() {
	terraform := os.Getppid()
	signals := make(chan os.Signal, 1)
	signal.Notify(signals, syscall.SIGTERM)
	go func() {
		for range signals {
			if os.Getppid() != terraform {
				os.Exit(1)
			}
		}
	}()
}
