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
