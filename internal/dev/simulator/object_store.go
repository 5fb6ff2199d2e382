package simulator

import (
	"cmp"
	"crypto/sha1" //nolint:gosec // The signatures define it.
	"encoding/base64"
	"encoding/xml"
	"fmt"
	"html"
	"maps"
	"net/http"
	"slices"
	"strconv"
	"strings"
)

// What follows is common to OSS and OBS.

// objectsPerSecond is the rate of calls on objects, listings included.
const objectsPerSecond = 1000

var objectStoreRefusals = map[FaultKind]refusal{
	ServerError:   {500, "InternalError", "The request failed inside the service."},
	Denied:        {403, "AccessDenied", "The caller may not make this call."},
	NotFound:      {404, "NoSuchBucket", "There is no such bucket."},
	noSuchKey:     {404, "NoSuchKey", "There is no such object."},
	OverQuota:     {403, "InsufficientStorageSpace", "The bucket is full."},
	UnknownKey:    {403, "InvalidAccessKeyId", "There is no such access key."},
	BadSignature:  {403, "SignatureDoesNotMatch", "The signature does not match."},
	Expired:       {403, "RequestTimeTooSkewed", "The time stamp is too old or too new."},
	unknownAction: {405, "MethodNotAllowed", "There is no such call."},
}

var subresources = []string{"acl", "delete", "quota", "stat", "storageinfo", "tagging", "uploads", "versioning"}

// objectStoreActions are by method, "object" for a call that has a key, and subresource.
var objectStoreActions = map[string]string{
	"GET  versioning": "GetBucketVersioning", "GET  uploads": "ListMultipartUploads", "HEAD  ": "HeadBucket", "POST  delete": "DeleteMultipleObjects",
	"PUT object ": "PutObject", "HEAD object ": "HeadObject", "DELETE object ": "DeleteObject", "GET object tagging": "GetObjectTagging",
	"PUT object tagging": "SetObjectTagging", "DELETE object tagging": "SetObjectTagging",
}

// parseBucketCall takes the bucket from the path, or from a host such as site.obs.localhost, as a
// call has it that comes by way of HTTP_PROXY.
func parseBucketCall(r *request, bucketActions map[string]string) {
	name, key, _ := strings.Cut(strings.TrimPrefix(bucketPath(r, r.URL.Path), "/"), "/")
	r.Parameters = r.URL.Query()
	var subresource, target string
	if i := slices.IndexFunc(subresources, r.Parameters.Has); i >= 0 {
		subresource = subresources[i]
	}
	if key != "" {
		target = "object"
	}
	r.Action = objectStoreActions[r.Method+" "+target+" "+subresource]
	if r.Action == "" && r.Method == http.MethodGet && key == "" {
		r.Action = bucketActions[subresource]
	}
	if key != "" || subresource == "" {
		r.perSecond = objectsPerSecond
	}
	maps.Copy(r.Parameters, map[string][]string{"Bucket": {name}, "Key": {key}, "Subresource": {subresource}})
}

func bucketPath(r *request, path string) string {
	if name, domain, _ := strings.Cut(strings.TrimSuffix(r.Host, ":80"), "."); domain == "obs.localhost" || domain == "oss.localhost" {
		return "/" + name + path
	}
	return path
}

// headersWith lists, as signatures do, the headers that the test picks.
func headersWith(r *request, isSigned func(name string) bool) string {
	var block string
	for _, name := range slices.Sorted(maps.Keys(r.Header)) {
		name = strings.ToLower(name)
		if isSigned(name) {
			block += canonicalHeaders(r, name)
		}
	}
	return block
}

// authenticateSHA1 checks the older form of signature, which covers the path as given and
// the headers with the prefix.
func (s *Simulator) authenticateSHA1(r *request, prefix, path string) (string, FaultKind) {
	_, credential, _ := strings.Cut(r.Header.Get("Authorization"), " ")
	id, _, _ := strings.Cut(credential, ":")
	key, refused := s.findKey(r, id, r.Header.Get(prefix+"security-token"))
	if refused != "" {
		return "", refused
	}
	toSign := r.Method + "\n" + r.Header.Get("Content-Md5") + "\n" + r.Header.Get("Content-Type") + "\n" + r.Header.Get("Date") + "\n" +
		headersWith(r, func(name string) bool { return strings.HasPrefix(name, prefix) }) + bucketPath(r, path)
	if subresource := r.Parameters.Get("Subresource"); subresource != "" {
		toSign += "?" + subresource
	}
	want := base64.StdEncoding.EncodeToString(keyedHash(sha1.New, []byte(key.Secret), toSign))
	return s.verdict(r, key, want, http.TimeFormat, r.Header.Get("Date"))
}

// answerAlike serves the calls in which the two stores do not differ.
func answerAlike(r *request, storage Meter, namespace string) (object, FaultKind) {
	b, key := r.account.bucket(storage), r.Parameters.Get("Key")
	stored, exists := b.objects[key]
	r.hasNoBody = true
	switch r.Action {
	case "GetBucketVersioning":
		r.xmlRoot = "VersioningConfiguration" + namespace
		if b.Versioning != "" {
			return object{"Status": text(b.Versioning)}, ""
		}
	case "ListMultipartUploads":
		r.xmlRoot = "ListMultipartUploadsResult" + namespace
		if b.HasUploads {
			r.xmlEntries = []byte("<Upload><Key>unfinished.bin</Key><UploadId>SIMULATED</UploadId><Initiated>2026-01-01T00:00:00.000Z</Initiated></Upload>")
		}
		return object{"Bucket": text(storage.Scope), "IsTruncated": text("false")}, ""
	case "HeadBucket", "SetObjectTagging":
	case "GetObjectTagging":
		r.xmlRoot, r.xmlEntries = "Tagging"+namespace, []byte("<TagSet></TagSet>")
	case "PutObject":
		sent := objectOf(key, r.body)
		sent.contentType = r.Header.Get("Content-Type")
		write, err := r.account.affordWrite(storage, sent)
		if err != nil {
			return nil, OverQuota
		}
		r.effect = write
		r.replyHeader.Set("ETag", `"`+sent.MD5+`"`)
	case "HeadObject":
		if !exists {
			return nil, noSuchKey
		}
		r.contentType = stored.contentType
		r.replyHeader.Set("ETag", `"`+stored.MD5+`"`)
		r.replyHeader.Set("Content-Length", strconv.FormatInt(stored.Size, 10))
		r.replyHeader.Set("Last-Modified", "Thu, 01 Jan 2026 00:00:00 GMT")
	case "DeleteObject":
		r.effect, r.replyStatus = func() { r.account.remove(storage, key) }, http.StatusNoContent
	case "DeleteMultipleObjects":
		var body struct{ Object []struct{ Key string } }
		if xml.Unmarshal(r.body, &body) != nil {
			return nil, BadParameter
		}
		r.xmlRoot, r.effect = "DeleteResult", func() {
			for _, gone := range body.Object {
				r.account.remove(storage, gone.Key)
			}
		}
	default:
		return nil, unknownAction
	}
	return object{}, ""
}

// listing is how one of the stores writes a page.
type listing struct {
	namespace, nextField string
	after                string
	most                 int
	// encode is for encoding-type=url, and next gives the way on from a page's last key.
	encode, etag, next func(string) string
}

func (l listing) answer(r *request, storage Meter) (object, FaultKind) {
	b, prefix := r.account.bucket(storage), r.Parameters.Get("prefix")
	if !strings.HasPrefix(prefix, b.ListablePrefix) {
		return nil, Denied
	}
	if b.IsFileSystem && r.Parameters.Has("encoding-type") {
		l.after = ""
	}
	page, isTruncated := b.list(prefix, l.after, l.most)
	fields := object{"Name": text(storage.Scope), "MaxKeys": integer(int64(l.most)), "IsTruncated": text(strconv.FormatBool(isTruncated))}
	encode := func(raw string) string { return raw }
	if r.Parameters.Get("encoding-type") == "url" {
		encode, fields["EncodingType"] = l.encode, text("url")
	}
	fields["Prefix"] = text(encode(prefix))
	if isTruncated {
		fields[l.nextField] = text(encode(l.next(page[len(page)-1].Key)))
	}
	r.xmlRoot = "ListBucketResult" + l.namespace
	for _, entry := range page {
		r.xmlEntries = fmt.Appendf(r.xmlEntries,
			`<Contents><Key>%s</Key><LastModified>2026-01-01T00:00:00.000Z</LastModified><ETag>"%s"</ETag><Size>%d</Size></Contents>`,
			html.EscapeString(encode(entry.Key)), l.etag(entry.MD5), entry.Size)
	}
	return fields, ""
}

func objectStoreRefusal(r *request, own map[FaultKind]refusal, kind FaultKind, suffix string) (int, object) {
	refused := cmp.Or(own[kind], objectStoreRefusals[kind], refusal{400, "InvalidArgument", "A parameter is missing or not valid."})
	r.xmlRoot = "Error"
	r.replyHeader.Del("Content-Length")
	fields := object{"RequestId": text(r.id), "Code": text(refused.code), "Message": text(refused.message + suffix)}
	if kind == BadSignature {
		echoSignedText(r, fields)
	}
	return refused.status, fields
}
