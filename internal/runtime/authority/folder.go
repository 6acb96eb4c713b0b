package authority

import (
	"crypto/tls"
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"

	"github.com/gofrs/flock"

	"github.com/taktworks/takt/internal/access"
)

// SecretsFile is in the authority's own folder.
const SecretsFile = "secrets.yaml"

const lockFile = caFolder + "/lock"

func exists(path string) bool {
	_, err := os.Stat(path)
	return err == nil
}

// prepare refuses a folder that is in use for something else, since its .gitignore would hide all of it.
func prepare(dir string) error {
	if found, _ := os.ReadDir(dir); len(found) > 0 && !exists(filepath.Join(dir, caFolder)) {
		return fmt.Errorf("%s holds other files and no CA: give --out a new or empty folder", dir)
	}
	if err := os.MkdirAll(filepath.Join(dir, caFolder), 0o700); err != nil {
		return fmt.Errorf("cannot make %s (%w): correct --out", dir, err)
	}
	return nil
}

// change edits the register and brings every file up to date. Nothing is written unless all of it
// can be worked out. If newSite is not empty, a folder with no CA gets one.
func change(dir, newSite string, edit func(*register) error) ([]Entry, error) {
	if !exists(filepath.Join(dir, caFolder)) {
		return nil, notAnAuthority(dir)
	}
	lock := flock.New(filepath.Join(dir, lockFile))
	if err := lock.Lock(); err != nil {
		return nil, fmt.Errorf("cannot lock %s (%w): check that you may write there", dir, err)
	}
	defer lock.Close() //nolint:errcheck // The lock ends with the process in any case.

	out := &files{dir: dir}
	out.put(".gitignore", []byte("# Private keys: never commit this folder.\n*\n"))
	r, ca, err := open(dir, newSite, out)
	if err != nil {
		return nil, err
	}
	if err := edit(r); err != nil {
		return nil, err
	}
	if err := r.render(ca, out); err != nil {
		return nil, err
	}
	if err := out.write(r.removed); err != nil {
		return nil, fmt.Errorf("cannot write in %s (%w): make room or allow it, then run this again", dir, err)
	}
	return r.entries(), nil
}

func open(dir, newSite string, out *files) (r *register, ca tls.Certificate, err error) {
	r, err = readRegister(dir)
	switch {
	case err == nil:
		ca, err = readCA(dir)
	case !errors.Is(err, errNoRegister):
		// The register cannot be read: return that error.
	case exists(filepath.Join(dir, caKeyFile)) || exists(filepath.Join(dir, caCertificateFile)):
		err = fmt.Errorf("%s has a CA but no %s: restore it from your copy, or start again in a new folder", dir, registerFile)
	case newSite == "":
		err = notAnAuthority(dir)
	default:
		r = &register{Site: newSite}
		ca, err = newCA(newSite, out)
	}
	return r, ca, err
}

func (r *register) render(ca tls.Certificate, out *files) error {
	withdrawn := []byte("# Keys that this plant no longer accepts.\n")
	for _, w := range r.Withdrawn {
		withdrawn = fmt.Appendf(withdrawn, "%s %s\n", w.Key, w.Folder)
	}
	for _, m := range r.Members {
		m.due = m.due || m.PublicKey == nil
		if m.due {
			if err := r.issue(ca, m, out); err != nil {
				return fmt.Errorf("cannot issue a certificate for %s: %w", m.Identity, err)
			}
		}
		// Do not recreate a folder that its user has taken away: it would hold only this file.
		if m.due || exists(filepath.Join(out.dir, m.folder())) {
			out.put(m.folder()+"/"+access.WithdrawnFile, withdrawn)
		}
	}
	out.put(string(access.NATS)+"/"+access.UsersFile, r.busUsers())
	out.put(string(access.MQTT)+"/"+access.UsersFile, r.brokerUsers())
	out.put(string(access.HMI)+"/"+access.PeopleFile, r.people())
	out.put(string(access.HMI)+"/"+access.TokensFile, r.tokens())
	secrets, err := r.secrets(out)
	if err != nil {
		return err
	}
	out.put(SecretsFile, secrets)
	text, err := json.MarshalIndent(r, "", "  ")
	out.put(registerFile, append(text, '\n'))
	return err
}

// files are those that a run is about to write, in order.
type files struct {
	dir     string
	pending []file
}

type file struct {
	path string
	text []byte
}

func (f *files) put(path string, text []byte) { f.pending = append(f.pending, file{path, text}) }

// get returns what a file will hold.
func (f *files) get(path string) ([]byte, error) {
	if i := slices.IndexFunc(f.pending, func(p file) bool { return p.path == path }); i >= 0 {
		return f.pending[i].text, nil
	}
	return os.ReadFile(filepath.Join(f.dir, path))
}

// write replaces each file whole, because a running service may be reading it.
func (f *files) write(remove []string) error {
	for _, folder := range remove {
		if err := os.RemoveAll(filepath.Join(f.dir, folder)); err != nil {
			return err
		}
	}
	for _, p := range f.pending {
		path := filepath.Join(f.dir, p.path)
		if err := os.MkdirAll(filepath.Dir(path), 0o700); err != nil {
			return err
		}
		if err := os.WriteFile(path+".new", p.text, 0o600); err != nil {
			return err
		}
		if err := os.Rename(path+".new", path); err != nil {
			return err
		}
	}
	return nil
}
