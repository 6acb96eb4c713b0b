package access

import (
	"crypto/rand"
	"crypto/sha256"
	"encoding/hex"
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
)

// TokensFile is in the web interface's folder. It has a line for each token of the HTTP API: name, role and hash.
const TokensFile = "tokens.txt"

// NewToken returns 130 random bits. Its prefix lets a scanner of leaked secrets find it.
func NewToken() string { return "takt_" + strings.ToLower(rand.Text()) }

// HashToken returns what TokensFile holds in place of a token. A fast hash will do, since a token cannot be guessed.
func HashToken(token string) string {
	sum := sha256.Sum256([]byte(token))
	return hex.EncodeToString(sum[:])
}

func readTokens(dir string) (map[string]Identity, error) {
	text, err := os.ReadFile(filepath.Join(dir, TokensFile))
	if errors.Is(err, fs.ErrNotExist) {
		return nil, nil
	}
	tokens := map[string]Identity{}
	for line := range strings.Lines(string(text)) {
		if words := strings.Fields(line); len(words) == 3 && Role(words[1]).User() {
			tokens[words[2]] = Identity{Role(words[1]), words[0]}
		}
	}
	return tokens, err
}

// Bearer returns whose token this is, if it is anybody's.
func (c *Credentials) Bearer(token string) (Identity, bool) {
	id, ok := c.material().tokens[HashToken(token)]
	return id, ok
}
