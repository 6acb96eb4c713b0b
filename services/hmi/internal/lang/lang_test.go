package lang

import (
	"regexp"
	"slices"
	"strings"
	"testing"
)

func TestEachTranslationKeepsItsPlaceholders(t *testing.T) {
	entries, err := readEntries(files, "es/*.yaml")
	if err != nil || len(entries) < 1000 {
		t.Fatalf("%d entries were read: %v", len(entries), err)
	}
	verb := regexp.MustCompile(`%[.\d]*[sdf]\b`)
	for english, text := range entries {
		slots := func(s string) []string { return slices.Sorted(slices.Values(placeholder.FindAllString(s, -1))) }
		if text == "" || !slices.Equal(slots(english), slots(text)) || !slices.Equal(verb.FindAllString(english, -1), verb.FindAllString(text, -1)) {
			t.Errorf("%q is %q", english, text)
		}
	}
}

func TestSpanish(t *testing.T) {
	for english, want := range map[string]string{
		"The pusher did not extend in time: B9 (pusher_extended) did not come on.":    "El empujador no logró avanzar a tiempo: B9 (pusher_extended) no se activó.",
		"cannot Start in Aborted: Clear, then Reset":                                  "no se puede Arrancar en el estado Abortada: Despejar, luego Rearmar",
		"Wait. Look the machine over, then Clear, Reset and Start.":                   "Espere. Inspeccione la máquina; luego Despejar, Rearmar y Arrancar.",
		"the mandrel's largest following error in that job":                           "el mayor error de seguimiento del mandril en ese movimiento",
		"B3 (cam_home) and I6 (wire_at_entry)":                                        "B3 (cam_home) e I6 (wire_at_entry)",
		`there is no machine "the pusher": choose one of punch, belt`:                 `no existe la máquina "the pusher": elija entre punch, belt`,
		"Wait. Nobody has written this sentence.":                                     "Wait. Nobody has written this sentence.",
		strings.Repeat("Clear, then ", 300) + "a text that nearly fits many patterns": strings.Repeat("Clear, then ", 300) + "a text that nearly fits many patterns",
	} {
		// The second answer is the cache's.
		for range 2 {
			if got := Spanish.Text(english); got != want || English.Text(english) != english {
				t.Errorf("%q is\n%q, want\n%q", english, got, want)
			}
		}
	}
	if got := Spanish.Sprintf("Order %s is added.", "Alarms"); got != "Se añadió la orden Alarms." {
		t.Errorf("an argument was translated: %s", got)
	}
}
