// Package lang owns the languages in which people read Takt. The API and the records are in English.
//
// Each other language is one file here, named by its BCP 47 tag, that maps a message's key to its translation.
// A key is the English format, with %s for each argument. A translation may reorder them, as %[2]s.
package lang

import (
	"cmp"
	"embed"
	"fmt"
	"io/fs"
	"regexp"
	"strings"
	"sync"

	"github.com/goccy/go-yaml"
	"golang.org/x/text/language"
	"golang.org/x/text/message"
	"golang.org/x/text/message/catalog"

	"github.com/taktworks/takt/sdk/phrase"
)

// maxDepth bounds how messages may be nested, since their keys come from outside this process.
const maxDepth = 64

//go:embed *.yaml
var files embed.FS

// Language translates into one language. It is safe for concurrent use.
type Language struct {
	tag language.Tag
	// printer and keys are nil for English.
	printer *message.Printer
	keys    map[string]string
	// own has one kind's translations, and nouns what stands for a device's name that nobody has translated.
	own, nouns map[string]string
}

// English is the language of the keys.
var English = &Language{tag: language.English}

// All returns English, and then each language that has a file.
var All = sync.OnceValue(func() []*Language {
	all, err := Load(files)
	if err != nil {
		panic(err) // The files are compiled in, and the tests load them.
	}
	return all
})

// Load returns English, and the language of each file in a folder.
func Load(folder fs.FS) ([]*Language, error) {
	all := []*Language{English}
	names, err := fs.Glob(folder, "*.yaml")
	if err != nil {
		return nil, err
	}
	for _, name := range names {
		l, err := load(folder, name)
		if err != nil {
			return nil, fmt.Errorf("%s: %w", name, err)
		}
		all = append(all, l)
	}
	return all, nil
}

func load(folder fs.FS, name string) (*Language, error) {
	tag, err := language.Parse(strings.TrimSuffix(name, ".yaml"))
	if err != nil {
		return nil, err
	}
	data, err := fs.ReadFile(folder, name)
	if err != nil {
		return nil, err
	}
	l, messages := &Language{tag: tag}, catalog.NewBuilder()
	if err := yaml.Unmarshal(data, &l.keys); err != nil {
		return nil, err
	}
	for key, translation := range l.keys {
		if !IsFormat(key) {
			continue
		}
		if err := messages.SetString(tag, key, translation); err != nil {
			return nil, err
		}
	}
	l.printer = message.NewPrinter(tag, message.Catalog(messages))
	return l, nil
}

// IsFormat reports whether a key takes arguments.
func IsFormat(key string) bool { return strings.Contains(key, "%s") || strings.Contains(key, "%[") }

// NeedsTranslation is false for a key that has only arguments and punctuation, such as "%s: %s".
func NeedsTranslation(key string) bool { return !punctuation.MatchString(key) }

var punctuation = regexp.MustCompile(`^(%s|[^\pL%])*$`)

// Match returns the language that best suits a person. Each wish is a tag or an Accept-Language header.
func Match(wishes ...string) *Language {
	_, i := language.MatchStrings(matcher(), wishes...)
	return All()[i]
}

var matcher = sync.OnceValue(func() language.Matcher {
	var tags []language.Tag
	for _, l := range All() {
		tags = append(tags, l.tag)
	}
	return language.NewMatcher(tags)
})

// Tag returns the BCP 47 tag, such as "es".
func (l *Language) Tag() string { return l.tag.String() }

// Has reports whether the language's file has a key.
func (l *Language) Has(key string) bool {
	_, ok := l.keys[key]
	return ok
}

// Text translates a message. If its format has no translation, all of it stays in English.
func (l *Language) Text(t phrase.Text) string {
	if l.printer != nil {
		if text, ok := l.translate(t.Message(), 0); ok {
			return text
		}
	}
	return onScreen(t.String())
}

func (l *Language) translate(m phrase.Message, depth int) (text string, ok bool) {
	if depth > maxDepth {
		return "", false
	}
	args := make([]any, len(m.Args))
	for i, arg := range m.Args {
		if args[i], ok = l.translate(arg, depth+1); !ok {
			return "", false
		}
	}
	switch {
	case m.Key == "":
		return m.Literal + fmt.Sprint(args...), true
	case len(args) == 0:
		return l.plain(m.Key), true
	case l.Has(m.Key):
		return l.printer.Sprintf(m.Key, args...), true
	case !NeedsTranslation(m.Key):
		return fmt.Sprintf(m.Key, args...), true
	}
	return "", false
}

// plain translates words with no arguments. Those that are no key, such as a plant's own task, stay as they are.
func (l *Language) plain(english string) string {
	if IsFormat(english) {
		return cmp.Or(l.own[english], english)
	}
	return cmp.Or(l.own[english], l.keys[english], l.nouns[english], english)
}
