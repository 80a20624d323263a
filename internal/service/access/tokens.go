package access

import (
	"crypto/rand"
	"crypto/sha256"
	"encoding/hex"
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"
)

const maxName = 100 // characters

// Tokens are the tokens of a data directory. Each is a JSON [Holder] in the folder "tokens", in a
// file named by the token's SHA-256. The token itself is not kept. Being plain files, they can be
// added and revoked while a server runs, with effect at once.
type Tokens struct{ dir string }

// A Holder is someone who was given a token.
type Holder struct {
	Name    string    `json:"name"`
	Role    Role      `json:"role"`
	Created time.Time `json:"created"`

	path string
}

// TokensIn returns the tokens of a data directory.
func TokensIn(dataDir string) Tokens { return Tokens{filepath.Join(dataDir, "tokens")} }

func (t Tokens) path(token string) string {
	sum := sha256.Sum256([]byte(token))
	return filepath.Join(t.dir, hex.EncodeToString(sum[:])+".json")
}

func cleanName(name string) string { return norm.NFC.String(strings.TrimSpace(name)) }

// Add makes a token for a name.
func (t Tokens) Add(name string, role Role) (string, error) {
	name = cleanName(name)
	if name == "" || utf8.RuneCountInString(name) > maxName || strings.ContainsFunc(name, unicode.IsControl) {
		return "", fmt.Errorf("%q is not a name: give 1 to %d printable characters", name, maxName)
	}
	data, err := json.Marshal(Holder{Name: name, Role: role, Created: time.Now().UTC().Truncate(time.Second)})
	if err != nil {
		return "", err
	}
	if err := os.MkdirAll(t.dir, 0o700); err != nil {
		return "", err
	}
	token := rand.Text()
	return token, os.WriteFile(t.path(token), data, 0o600)
}

// Find returns the holder of a token.
func (t Tokens) Find(token string) (Holder, error) {
	holder, err := readHolder(t.path(token))
	if errors.Is(err, fs.ErrNotExist) {
		err = fmt.Errorf("%w: the token is unknown or was revoked", ErrDenied)
	}
	return holder, err
}

func readHolder(path string) (Holder, error) {
	holder := Holder{path: path}
	data, err := os.ReadFile(path)
	if err != nil {
		return holder, err
	}
	if json.Unmarshal(data, &holder) != nil || holder.Role != RoleAnnotator && holder.Role != RoleEditor {
		return holder, fmt.Errorf("the token file %s is damaged: delete it and make a new token", path)
	}
	return holder, nil
}

// List returns the holder of each token.
func (t Tokens) List() ([]Holder, error) {
	files, err := os.ReadDir(t.dir)
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return nil, err
	}
	var holders []Holder
	for _, file := range files {
		if filepath.Ext(file.Name()) != ".json" {
			continue
		}
		holder, err := readHolder(filepath.Join(t.dir, file.Name()))
		if err != nil {
			return nil, err
		}
		holders = append(holders, holder)
	}
	slices.SortFunc(holders, func(a, b Holder) int { return strings.Compare(a.Name, b.Name) })
	return holders, nil
}

// Revoke ends every token of a name.
func (t Tokens) Revoke(name string) error {
	holders, err := t.List()
	if err != nil {
		return err
	}
	holders = slices.DeleteFunc(holders, func(h Holder) bool { return h.Name != cleanName(name) })
	if len(holders) == 0 {
		return fmt.Errorf("%q has no token: 'nirukta token list' shows who has", name)
	}
	for _, holder := range holders {
		err = errors.Join(err, os.Remove(holder.path))
	}
	return err
}

// Cookie is the name of the cookie in which a browser keeps its token.
const Cookie = "nirukta_token"
