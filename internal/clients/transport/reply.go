package transport

import (
	"encoding/json"
	"errors"
	"net/http"
	"reflect"
	"regexp"
	"strings"

	"github.com/cdnquota/terraform-provider-cdnquota/internal/clients/credentials"
	"github.com/cdnquota/terraform-provider-cdnquota/internal/quota"
)

const notTheEnvelope = "The reply does not have the fields that this call returns."

// Reply is a vendor's answer. Callers that shared a call share its body, and
// must not change it.
type Reply struct {
	Status    int
	Header    http.Header
	Body      []byte
	RequestID string

	origin Origin
}

// Open decodes a reply's envelope, for use in Call.Inspect.
func (r Reply) Open(envelope any) *Failure {
	err := json.Unmarshal(r.Body, envelope)
	if _, garbled := errors.AsType[*json.SyntaxError](err); garbled {
		// The body is not quoted: an error page may repeat the request.
		return &Failure{Kind: Garbled, Message: "The reply is not complete JSON. It may be cut short, or it may be a gateway's error page."}
	}
	if err != nil {
		return NotEnvelope()
	}
	return nil
}

// NotEnvelope is what Call.Inspect returns for JSON of another shape.
func NotEnvelope() *Failure { return &Failure{Kind: Malformed, Message: notTheEnvelope} }

// Decode fills target from the body of a success.
func (r Reply) Decode(target any) error {
	err := json.Unmarshal(r.Body, target)
	if err == nil {
		return nil
	}
	mismatch, ok := errors.AsType[*json.UnmarshalTypeError](err)
	switch {
	case !ok || mismatch.Field == "":
		return r.WrongCall()
	case mismatch.Type == reflect.TypeFor[Number]():
		return r.Malformed("The reply's " + mismatch.Field + " is not a number.")
	default:
		return r.Malformed("The reply's " + mismatch.Field + " has an unexpected type.")
	}
}

// DecodeUnless is Decode, unless the call that gave the reply has failed with the error.
func (r Reply) DecodeUnless(err error, target any) error {
	if err != nil {
		return err
	}
	return r.Decode(target)
}

// Figure reads the one figure of a flat XML reply, which must have the field.
func (r Reply) Figure(name string) (quota.Figure, error) {
	var fields map[string]json.RawMessage
	if err := r.DecodeXML(&fields); err != nil {
		return quota.Figure{}, err
	}
	value, isPresent := fields[strings.ToLower(name)]
	if !isPresent {
		return quota.Figure{}, r.WrongCall()
	}
	var number Number
	if number.UnmarshalJSON(value) != nil {
		return quota.Figure{}, r.Malformed("The reply's " + name + " is not a number.")
	}
	return number.Figure, nil
}

// WrongCall returns the failure for a success with none of the call's fields.
func (r Reply) WrongCall() error { return r.Malformed(notTheEnvelope) }

// Malformed returns the failure for a success whose content cannot be used.
func (r Reply) Malformed(message string) error {
	return &Failure{Origin: r.origin, Kind: Malformed, Message: message}
}

// Denied returns the failure for a success that is empty because the keys lack the permission.
func (r Reply) Denied(permission, message string) error {
	r.origin.Permission = permission
	return &Failure{Origin: r.origin, Kind: Denied, Message: message}
}

// CheckKeys passes on the keys that a reply handed out, if they are whole.
func (r Reply) CheckKeys(keys credentials.Keys) (credentials.Keys, error) {
	if !keys.IsPair() {
		return credentials.Keys{}, r.Malformed("The reply holds no key pair.")
	}
	return keys, nil
}

var accountID = regexp.MustCompile(`^[\w-]{1,64}$`)

// CheckAccountID passes on the ID that a reply gave, if it can be one.
func (r Reply) CheckAccountID(id Text) (string, error) {
	if !accountID.MatchString(string(id)) {
		return "", r.Malformed("The reply holds no account ID.")
	}
	return string(id), nil
}

// ReadAccountID reads an answer that has the ID in its field AccountId, in any letter case.
func ReadAccountID(reply Reply, err error) (string, error) {
	if err != nil {
		return "", err
	}
	var body struct{ AccountID Text }
	if err := reply.Decode(&body); err != nil {
		return "", err
	}
	return reply.CheckAccountID(body.AccountID)
}

// InspectKeyService is the Call.Inspect of a metadata or credentials service.
// Nothing of a refusal is quoted, since it may hold keys that were never seen.
func InspectKeyService(reply *Reply) *Failure {
	var envelope struct{ Code Text }
	if reply.Status == http.StatusNotFound {
		return &Failure{Kind: NoKeys, Message: "The service has no keys under that name."}
	}
	if failure := reply.Open(&envelope); failure != nil {
		return failure
	}
	if envelope.Code != "" && envelope.Code != "Success" && reply.Status == http.StatusOK {
		return &Failure{Kind: NoKeys, Message: `The reply's Code is not "Success".`}
	}
	return nil
}
