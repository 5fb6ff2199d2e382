package simulator

import (
	"encoding/base64"
	"encoding/hex"
	"fmt"
	"html"
	"net/url"
	"strings"
)

// These are the ways in which vendors and proxies repeat a request, secrets included.

// echo is the most careless message that a vendor could write. The secrets come
// first, so that shortening the message does not hide them.
func echo(r *request) string {
	token := []byte(r.key.Token)
	return strings.Join([]string{
		r.key.Secret, r.Signature, "The token is", base64.StdEncoding.EncodeToString(token), "which is also", hex.EncodeToString(token), "and also",
		r.key.Token, url.QueryEscape(r.key.Token), string(r.body), "http://" + r.Host + r.RequestURI, r.Header.Get("Authorization"),
	}, " ")
}

// echoSignedText adds what an object store sends with SignatureDoesNotMatch: the text that
// it signed, plain and as bytes. That text holds any session token.
func echoSignedText(r *request, fields object) {
	signed := r.Method + "\n" + headersWith(r, func(name string) bool { return strings.HasPrefix(name, "x-") }) + r.URL.Path
	fields["SignatureProvided"], fields["StringToSign"], fields["StringToSignBytes"] = text(r.Signature), text(signed), text(fmt.Sprintf("% x", signed))
}

// errorPage is a gateway's or a proxy's, with every header of the request.
func errorPage(r *request, title string) []byte {
	headers := headersWith(r, func(string) bool { return true })
	return fmt.Appendf(nil, "<html><body><h1>%s</h1>%s<pre>%s</pre></body></html>", title, html.EscapeString(r.Signature), html.EscapeString(headers))
}
