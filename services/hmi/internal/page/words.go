package page

import (
	"fmt"
	"math"
	"strconv"
	"strings"
	"time"
	"unicode"
	"unicode/utf8"

	"google.golang.org/protobuf/reflect/protoreflect"
	"google.golang.org/protobuf/types/known/timestamppb"

	taktv1 "github.com/taktworks/takt/proto/takt/v1"
	"github.com/taktworks/takt/sdk/phrase"
)

// none stands for a value that is not known.
const none = "–"

func capital(text string) string {
	first, size := utf8.DecodeRuneInString(text)
	if size == 0 {
		return ""
	}
	return string(unicode.ToUpper(first)) + text[size:]
}

func causeOf(a *taktv1.Alarm) phrase.Text  { return phrase.Received(a.GetCause(), a.GetCauseKey()) }
func remedyOf(a *taktv1.Alarm) phrase.Text { return phrase.Received(a.GetRemedy(), a.GetRemedyKey()) }
func detailOf(a *taktv1.Alarm) phrase.Text { return phrase.Received(a.GetDetail(), a.GetDetailKey()) }

// enumWords turns ORDER_STATE_QUEUED into "queued".
func enumWords(e protoreflect.Enum) string {
	values := e.Descriptor().Values()
	value := values.ByNumber(e.Number())
	if value == nil || e.Number() == 0 {
		return none
	}
	prefix := strings.TrimSuffix(string(values.Get(0).Name()), "UNSPECIFIED")
	return separators.Replace(strings.ToLower(strings.TrimPrefix(string(value.Name()), prefix)))
}

func (v *view) word(e protoreflect.Enum) string {
	return v.nameAs(string(e.Descriptor().Name()), enumWords(e))
}

func digits[N uint32 | uint64 | int](n N) string { return strconv.FormatUint(uint64(n), 10) }

// code writes an enum's value for a form.
func code(e protoreflect.Enum) string { return strconv.Itoa(int(e.Number())) }

// amount keeps five significant digits and at most four decimals, and never cuts a whole number.
func amount(x float64, unit string) string {
	if math.IsNaN(x) || math.IsInf(x, 0) {
		return none
	}
	text := strconv.FormatFloat(x, 'g', 4, 64)
	if math.Abs(x) < 1e12 {
		scale := math.Pow(10, max(0, min(4, 4-math.Floor(math.Log10(math.Abs(x))))))
		text = strconv.FormatFloat(math.Round(x*scale)/scale+0, 'f', -1, 64)
	}
	if unit == "" || unit == "°" {
		return text + unit
	}
	return text + "\u00a0" + unit
}

func maybe(x *float64, format func(float64) string) string {
	if x == nil {
		return none
	}
	return format(*x)
}

func percent(share float64) string { return fmt.Sprintf("%.1f%%", 100*share) }

func hundredths(x float64) string { return fmt.Sprintf("%.2f", x) }

// duration writes seconds as h:mm:ss.
func duration(seconds float64) string {
	s := int(math.Round(seconds))
	return fmt.Sprintf("%d:%02d:%02d", s/3600, s/60%60, s%60)
}

// moment writes a time on the plant's clocks.
func (v *view) moment(at *timestamppb.Timestamp) string { return v.formatTime(at, time.DateTime) }

// recent leaves out the date of a time that is today, and the seconds of one that is not.
func (v *view) recent(at *timestamppb.Timestamp) string {
	if v.formatTime(at, time.DateOnly) == v.formatTime(timestamppb.Now(), time.DateOnly) {
		return v.formatTime(at, time.TimeOnly)
	}
	return v.minute(at)
}

func (v *view) minute(at *timestamppb.Timestamp) string { return v.formatTime(at, "2006-01-02 15:04") }

func (v *view) formatTime(at *timestamppb.Timestamp, layout string) string {
	if at == nil {
		return none
	}
	return at.AsTime().In(v.zone).Format(layout)
}

func recipeLabel(name string, version uint32) string {
	if version <= 1 {
		return name
	}
	return name + " v" + digits(version)
}

// joined lists the texts that are not empty.
func joined(texts ...string) string {
	var all []string
	for _, t := range texts {
		if t != "" {
			all = append(all, t)
		}
	}
	return strings.Join(all, " · ")
}
