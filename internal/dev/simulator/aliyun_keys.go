package simulator

import (
	"io"
	"net/http"
)

const metadataToken = "simulated-metadata-session"

// routeAliyunKeys serves instance metadata and the CLI's logins.
func routeAliyunKeys(s *Simulator, mux *http.ServeMux) {
	mux.HandleFunc("PUT /latest/api/token", func(w http.ResponseWriter, _ *http.Request) {
		_, _ = io.WriteString(w, metadataToken)
	})
	mux.HandleFunc("GET /latest/meta-data/ram/security-credentials/{role}", func(w http.ResponseWriter, r *http.Request) {
		if r.Header.Get("X-Aliyun-Ecs-Metadata-Token") != metadataToken {
			http.Error(w, "a metadata token is required", http.StatusForbidden)
			return
		}
		fields := s.handOut("instance>" + r.PathValue("role")).accessKeyFields()
		fields["Code"] = text("Success")
		_, _ = w.Write(fields.encode())
	})
	mux.HandleFunc("POST /cloud-credentials", requireLogin(func() object {
		return object{"CloudCredential": s.handOut("sso").accessKeyFields().encode()}
	}))
	mux.HandleFunc("POST /v1/exchange", requireLogin(func() object { return s.handOut("oauth").accessKeyFields() }))
}

func requireLogin(reply func() object) http.HandlerFunc {
	return func(w http.ResponseWriter, r *http.Request) {
		if r.Header.Get("Authorization") != "Bearer "+IdentityToken {
			http.Error(w, "the login is not valid", http.StatusUnauthorized)
			return
		}
		_, _ = w.Write(reply().encode())
	}
}
