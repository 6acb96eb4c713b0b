package authority

import (
	"fmt"

	"github.com/taktworks/takt/internal/access"
)

// SetPassword gives a person a password for the web interface, in place of any that they had.
func SetPassword(dir, name, password string) ([]Entry, error) {
	hash, err := access.HashPassword(password)
	if err != nil {
		return nil, err
	}
	return change(dir, "", func(r *register) error {
		m := r.find(name)
		if m == nil || !m.Role.Person() {
			return fmt.Errorf("%q is no viewer, operator, engineer or quality inspector: see takt access list, or run takt access add", name)
		}
		m.Password = hash
		return nil
	})
}

func (r *register) people() []byte {
	text := []byte("# Who may sign in. Written by takt access.\n")
	for _, m := range r.Members {
		if m.Password != "" {
			text = fmt.Appendf(text, "%s %s %s\n", m.Name, m.Role, m.Password)
		}
	}
	return text
}

// SetToken gives a person or an MES a token for the HTTP API, in place of any that they had. An empty one revokes it.
func SetToken(dir, name, token string) ([]Entry, error) {
	return change(dir, "", func(r *register) error {
		m := r.find(name)
		if m == nil || !m.Role.User() {
			return fmt.Errorf("%q is no person or MES: see takt access list, or run takt access add", name)
		}
		if m.Token = ""; token != "" {
			m.Token = access.HashToken(token)
		}
		return nil
	})
}

func (r *register) tokens() []byte {
	text := []byte("# Who may call the HTTP API. Written by takt access.\n")
	for _, m := range r.Members {
		if m.Token != "" {
			text = fmt.Appendf(text, "%s %s %s\n", m.Name, m.Role, m.Token)
		}
	}
	return text
}
