package probe

var _ = addRole(`volcengine {
  assume_role { assume_role_trn = "r" }
}`)

var _ = add(Probe{Counter: counter("volcengine_refresh", "", "unblock"), Subject: "Volcengine CDN", Figures: "2000 500 1500 100"})
