package ucloud

import "github.com/cdnquota/terraform-provider-cdnquota/internal/clients/transport"

var errorKinds = map[string]transport.Kind{
	"110": transport.Unavailable,
	"130": transport.Unavailable,
	"150": transport.Busy,
	"153": transport.Throttled,
	"161": transport.Retired,
	"170": transport.BadKeys,
	"171": transport.BadKeys,
	"172": transport.BadKeys,
	"174": transport.BadToken,
	"292": transport.NotFound,
	"293": transport.Denied,
	"294": transport.AddressRefused,
	"295": transport.Denied,
	"299": transport.Denied,
}

func inspect(reply *transport.Reply) *transport.Failure {
	reply.RequestID = reply.Header.Get("X-Ucloud-Request-Uuid")
	var envelope struct{ RetCode, Message transport.Text }
	if failure := reply.Open(&envelope); failure != nil {
		return failure
	}
	switch envelope.RetCode {
	case "0":
		return nil
	case "":
		return transport.NotEnvelope()
	default:
		return transport.Refusal(errorKinds, string(envelope.RetCode), string(envelope.Message))
	}
}
