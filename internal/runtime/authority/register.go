package authority

import (
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/taktworks/takt/internal/access"
)

const registerFile = caFolder + "/register.json"

var errNoRegister = errors.New("no register")

// register is the authority's record. Every file but the keys can be written again from it.
type register struct {
	Site      string       `json:"site"`
	Namespace string       `json:"namespace"`
	Hosts     []string     `json:"hosts"`
	Members   []*member    `json:"members"`
	Withdrawn []withdrawal `json:"withdrawn"`

	// removed holds the folders that this run deletes.
	removed []string
}

type member struct {
	access.Identity

	// Cell is the machine of a unit's cell.
	Cell string `json:"cell,omitempty"`
	// Group is a module's Sparkplug group.
	Group string `json:"group,omitempty"`
	// Reads and Writes are the topics on which a JSON module speaks and is written to.
	Reads  []string `json:"reads,omitempty"`
	Writes []string `json:"writes,omitempty"`
	// PublicKey lets a certificate be renewed after its private key has left with its owner.
	PublicKey []byte    `json:"public_key"`
	Expires   time.Time `json:"expires"`
	// Password is the hash of a person's password for the web interface, if they have one.
	Password string `json:"password,omitempty"`
	// Token is the hash of their token for the HTTP API, if they have one.
	Token string `json:"token,omitempty"`

	due, unused bool
}

type withdrawal struct {
	Key    string `json:"key"`
	Folder string `json:"folder"`
}

func readRegister(dir string) (*register, error) {
	path := filepath.Join(dir, registerFile)
	text, err := os.ReadFile(path)
	if errors.Is(err, fs.ErrNotExist) {
		return nil, errNoRegister
	}
	r := new(register)
	if err == nil {
		err = json.Unmarshal(text, r)
	}
	if err == nil && (r.Site == "" || slices.Contains(r.Members, nil)) {
		err = errors.New("it is incomplete")
	}
	if err != nil {
		return nil, fmt.Errorf("cannot read %s (%w): restore it from your copy", path, err)
	}
	return r, nil
}

func notAnAuthority(dir string) error {
	return fmt.Errorf("%s holds no CA: correct --out, or run takt access init", dir)
}

func (r *register) find(folder string) *member {
	if i := slices.IndexFunc(r.Members, func(m *member) bool { return m.folder() == folder }); i >= 0 {
		return r.Members[i]
	}
	return nil
}

// move records new names for the servers, and marks their certificates to be issued again.
func (r *register) move(site Site) {
	namespace, hosts := r.Namespace, len(r.Hosts)
	r.Namespace = cmp.Or(site.Namespace, r.Namespace, DefaultNamespace)
	for _, host := range site.Hosts {
		host = strings.ToLower(host)
		if !slices.Contains(r.Hosts, host) {
			r.Hosts = append(r.Hosts, host)
		}
	}
	for _, m := range r.Members {
		m.due = m.listens() && (r.Namespace != namespace || len(r.Hosts) != hosts)
	}
}

func (r *register) entries() []Entry {
	entries := make([]Entry, len(r.Members))
	for i, m := range r.Members {
		entries[i] = Entry{Identity: m.Identity, Folder: m.folder(), Expires: m.Expires, Issued: m.due, Unused: m.unused, HasToken: m.Token != ""}
	}
	return entries
}
