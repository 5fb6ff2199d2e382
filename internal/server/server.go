// Package server serves a provider to Terraform, less two costs of the plugin
// libraries that grow with the number of reads.
package server

import (
	"errors"
	"os"
	"strings"

	"github.com/hashicorp/terraform-plugin-framework/provider"
	"github.com/hashicorp/terraform-plugin-framework/providerserver"
	"github.com/hashicorp/terraform-plugin-go/tfprotov6"
	"github.com/hashicorp/terraform-plugin-go/tfprotov6/tf6server"
)

// Serve runs the provider until Terraform is done with it. With debug, it waits
// for Terraform to attach.
func Serve(address string, factory func() provider.Provider, debug bool) error {
	var options []tf6server.ServeOpt
	if debug {
		options = append(options, tf6server.WithManagedDebug())
	} else if err := silenceUnreadLogs(); err != nil {
		return err
	}
	framework, hasActions := providerserver.NewProtocol6(factory())().(protocol)
	if !hasActions {
		return errors.New("the framework's server has no actions")
	}
	return tf6server.Serve(address, func() tfprotov6.ProviderServer { return releasing{framework} }, options...)
}

// silenceUnreadLogs turns the libraries' logs off unless some log is asked for.
// They otherwise write at trace level, for Terraform to parse and throw away.
func silenceUnreadLogs() error {
	for _, variable := range os.Environ() {
		if name, value, _ := strings.Cut(variable, "="); strings.HasPrefix(name, "TF_LOG") && value != "" {
			return nil
		}
	}
	return errors.Join(os.Setenv("TF_LOG_SDK", "off"), os.Setenv("TF_LOG_SDK_PROTO", "off"), os.Setenv("TF_LOG_SDK_FRAMEWORK", "off"))
}
