package authority

import (
	"encoding/base64"
	"fmt"
	"slices"

	"github.com/taktworks/takt/internal/access"
)

// Names are DNS labels by now, and are quoted only so that one such as 123 stays text.
const secretHead = `---
apiVersion: v1
kind: Secret
metadata:
  name: "takt-%s"
  namespace: %q
  labels:
    app.kubernetes.io/part-of: takt
type: kubernetes.io/tls
data:
`

// secrets returns a Kubernetes Secret for each identity that runs in the cluster.
func (r *register) secrets(out *files) ([]byte, error) {
	text := []byte("# Written by takt access. It holds private keys: never commit it.\n")
	for _, m := range r.Members {
		if m.Role == access.Module || slices.Contains(userRoles, m.Role) {
			continue
		}
		names := []string{access.CAFile, access.CertificateFile, access.KeyFile, access.WithdrawnFile}
		if m.Role == access.NATS || m.Role == access.MQTT {
			names = append(names, access.UsersFile)
		}
		if m.Role == access.HMI {
			names = append(names, access.PeopleFile, access.TokensFile)
		}
		text = fmt.Appendf(text, secretHead, m.Name, r.Namespace)
		for _, name := range names {
			content, err := out.get(m.folder() + "/" + name)
			if err != nil {
				return nil, fmt.Errorf("cannot make the Secret of %s (%w): put the file back, or run takt access withdraw %[1]s", m.Name, err)
			}
			text = fmt.Appendf(text, "  %s: %s\n", name, base64.StdEncoding.EncodeToString(content))
		}
	}
	return text, nil
}
