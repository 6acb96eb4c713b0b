package page

import (
	g "maragu.dev/gomponents"
	h "maragu.dev/gomponents/html"
)

// signInScreen stands in for whatever page was asked for, so there is no address to return to.
func signInScreen(v *view) screen {
	return screen{title: "Takt", body: div("narrow", panel(v.t("Sign in"), form("sign-in", nil,
		fields(
			v.input("Name", "name", h.Required(), h.AutoComplete("username"), h.AutoFocus()),
			v.input("Password", "password", h.Type("password"), h.Required(), h.AutoComplete("current-password"))),
		row(button("", h.Class("main"), v.text("Sign in"))))))}
}

func signIn(v *view) (outcome, error) {
	if !v.auth.Locked() {
		return outcome{}, errNoAction
	}
	if err := v.auth.SignIn(v.w, v.request, v.field("name"), v.request.PostForm.Get("password")); err != nil {
		return outcome{}, err
	}
	v.tabsOpen.end(v.auth.Browser(v.request))
	return outcome{Go: samePage, NewPerson: true}, nil
}

func accountScreen(v *view) screen {
	if !v.auth.Locked() {
		return v.missing()
	}
	return screen{title: v.t("Account"), body: div("narrow", panel("",
		v.facts(words("Name", v.who.Name), item("Role", g.Text(v.name(string(v.who.Role)))), words("Site", v.site.GetSite())),
		form("sign-out", nil, row(button("", h.Class("main"), v.text("Sign out"))))))}
}

func signOut(v *view) (outcome, error) {
	v.auth.SignOut(v.w)
	v.tabsOpen.end(v.auth.Browser(v.request))
	return outcome{Go: "/", NewPerson: true}, nil
}
