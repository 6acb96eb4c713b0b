package lang_test

import (
	"fmt"
	"os"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/goccy/go-yaml"

	"github.com/taktworks/takt/internal/report/lang"
	taktv1 "github.com/taktworks/takt/proto/takt/v1"
	"github.com/taktworks/takt/sdk/packml"
	"github.com/taktworks/takt/sdk/phrase"
)

func readFile(t *testing.T, l *lang.Language) (translations map[string]string) {
	t.Helper()
	data, err := os.ReadFile(l.Tag() + ".yaml")
	if err == nil {
		err = yaml.Unmarshal(data, &translations)
	}
	if err != nil || len(translations) < 1000 {
		t.Fatalf("%s.yaml has %d entries: %v", l.Tag(), len(translations), err)
	}
	return translations
}

func TestEachTranslationShowsEveryArgument(t *testing.T) {
	for _, l := range lang.All()[1:] {
		for key, translation := range readFile(t, l) {
			var args []any
			for lang.IsFormat(key) && strings.Contains(fmt.Sprintf(key, args...), "%!") && len(args) < 9 {
				args = append(args, fmt.Sprintf("<%d>", len(args)))
			}
			got := l.Text(phrase.Text(key))
			if args != nil {
				got = l.Text(phrase.Sprintf(key, args...))
			}
			if translation == "" || strings.Contains(got, "%!") || args == nil && got != translation {
				t.Errorf("%s: %q is %q", l.Tag(), key, got)
			}
			for _, arg := range args {
				if !strings.Contains(got, fmt.Sprint(arg)) {
					t.Errorf("%s: %q leaves out %s", l.Tag(), got, arg)
				}
			}
		}
	}
}

func TestSpanish(t *testing.T) {
	_, refusal := packml.Aborted.After(packml.Start)
	deep := phrase.Text("Clear")
	for range 70 {
		deep = phrase.Sprintf("wait for %s", deep)
	}
	for message, want := range map[phrase.Text]string{
		phrase.Sprintf("The %s did not %s in time: %s did not come on.", phrase.Noun("pusher"), phrase.Text("extend"), "B9 (pusher_extended)"): "el empujador no logró avanzar a tiempo: B9 (pusher_extended) no se activó.",
		phrase.Of(refusal): "no se puede Arrancar en el estado Abortada: Despejar, luego Rearmar",
		phrase.Sprintf("there is no machine %q: choose one of %s", "the pusher", "punch, belt"): `no existe la máquina "the pusher": elija entre punch, belt`,
		phrase.Sprintf("Order %s is added.", "Alarms"):                                          "Se añadió la orden Alarms.",
		phrase.Sprintf("Nobody has translated %s.", phrase.Text("Clear")):                       "Nobody has translated Clear.",
		"100% unknown": "100% unknown",
		deep:           deep.String(),
	} {
		if got := lang.Match("es-MX").Text(message); got != want || lang.English.Text(message) != message.String() {
			t.Errorf("%q is\n%q, want\n%q", message, got, want)
		}
	}
}

func TestAnotherLanguageIsOneFile(t *testing.T) {
	all, err := lang.Load(fstest.MapFS{"de.yaml": {Data: []byte(`{"%s and %s": "%[2]s nach %[1]s", "Clear": "Quittieren"}`)}})
	if err != nil {
		t.Fatal(err)
	}
	if got := all[1].Text(phrase.Sprintf("%s and %s", packml.Clear, "2")); all[1].Tag() != "de" || got != "2 nach Quittieren" {
		t.Errorf("%s says %q", all[1].Tag(), got)
	}
}

func TestAKindsOwnWordsAreTextAndItsAlone(t *testing.T) {
	spanish := lang.Match("es")
	own := spanish.With(&taktv1.DescribeUnitResponse{
		Devices: &taktv1.Devices{Cylinders: []*taktv1.Cylinder{{Name: "pusher"}, {Name: "quill"}}},
		Translations: []*taktv1.Translation{
			{Language: "es", English: "the pusher", Text: "el pistón %d"},
			{Language: "es-PE", English: "the pusher", Text: "el pistoncito"},
			{Language: "es-PE", English: "fill to 50%", Text: "llenar al 50%s %[1]v ${x}"},
			{Language: "de", English: "peck", Text: "picken"},
			{Language: "es", English: "Order %s is added.", Text: "%s %s"},
		},
	})
	late := func(device string) phrase.Text {
		return phrase.Sprintf("The %s did not %s in time: %s did not come on.", phrase.Noun(device), phrase.Text("extend"), "B9")
	}
	for message, want := range map[phrase.Text]string{
		late("pusher"): "el pistón %d no logró avanzar a tiempo: B9 no se activó.",
		late("quill"):  "quill no logró avanzar a tiempo: B9 no se activó.",
		"fill to 50%":  "llenar al 50%s %[1]v ${x}",
		"peck":         "peck",
		"%s and %s":    "%s and %s",
		phrase.Sprintf("Order %s is added.", "7"): "Se añadió la orden 7.",
	} {
		if got := own.Text(message); got != want {
			t.Errorf("%q is\n%q, want\n%q", message, got, want)
		}
	}
	if got := spanish.Text(phrase.Noun("pusher")); got != "el empujador" {
		t.Errorf("for other units, the pusher is %q", got)
	}
}
