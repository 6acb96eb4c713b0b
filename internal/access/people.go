package access

import (
	"crypto/hkdf"
	"crypto/hmac"
	"crypto/rand"
	"crypto/sha256"
	"crypto/x509"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"sync"
	"unicode/utf8"

	"golang.org/x/crypto/bcrypt"
)

// PeopleFile is in the web interface's folder. It has a line for each person who can sign in: name, role and password hash.
const PeopleFile = "people.txt"

// The limits of a password. bcrypt reads no more than MaxPasswordBytes.
const (
	MinPasswordLetters = 10
	MaxPasswordBytes   = 72
)

type person struct {
	Identity

	hash string
}

func readPeople(dir string) (people []person, err error) {
	text, err := os.ReadFile(filepath.Join(dir, PeopleFile))
	if errors.Is(err, fs.ErrNotExist) {
		return nil, nil
	}
	for line := range strings.Lines(string(text)) {
		if words := strings.Fields(line); len(words) == 3 && Role(words[1]).Person() {
			people = append(people, person{Identity{Role(words[1]), words[0]}, words[2]})
		}
	}
	return people, err
}

// NewPassword returns 80 random bits, in groups that are easy to type on a panel.
func NewPassword() string {
	t := strings.ToLower(rand.Text())
	return t[:4] + "-" + t[4:8] + "-" + t[8:12] + "-" + t[12:16]
}

// HashPassword returns what PeopleFile holds in place of a password.
func HashPassword(password string) (string, error) {
	if utf8.RuneCountInString(password) < MinPasswordLetters || len(password) > MaxPasswordBytes {
		return "", fmt.Errorf("that password is too short or too long: use at least %d characters, and at most %d bytes", MinPasswordLetters, MaxPasswordBytes)
	}
	hash, err := bcrypt.GenerateFromPassword([]byte(password), bcrypt.DefaultCost)
	return string(hash), err
}

// dummyHash is checked for an unknown name, so that it takes as long to refuse as a wrong password.
var dummyHash = sync.OnceValue(func() string {
	hash, _ := HashPassword(NewPassword())
	return hash
})

func (m *material) person(name string) (person, bool) {
	for _, p := range m.people {
		if p.Name == name {
			return p, true
		}
	}
	return person{}, false
}

// SignIn returns whose name and password these are, if they are anybody's.
func (c *Credentials) SignIn(name, password string) (Identity, bool) {
	p, known := c.material().person(name)
	if !known {
		p.hash = dummyHash()
	}
	right := bcrypt.CompareHashAndPassword([]byte(p.hash), []byte(password)) == nil
	return p.Identity, known && right && len(password) <= MaxPasswordBytes
}

// Seal returns an HMAC of a text about a person. Every replica gives the same one, until that person's password or
// role changes, or these credentials' key does. It is nil for somebody who cannot sign in.
func (c *Credentials) Seal(name, text string) (Identity, []byte) {
	m := c.material()
	p, known := m.person(name)
	secret, err := x509.MarshalPKCS8PrivateKey(m.certificate.PrivateKey)
	if !known || err != nil {
		return Identity{}, nil
	}
	key, err := hkdf.Key(sha256.New, secret, []byte(p.hash), "takt sign-in "+p.URI().String(), sha256.Size)
	if err != nil {
		return Identity{}, nil
	}
	mac := hmac.New(sha256.New, key)
	mac.Write([]byte(text))
	return p.Identity, mac.Sum(nil)
}
