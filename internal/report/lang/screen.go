package lang

import (
	"regexp"
	"strings"
)

// commandLine pairs each remedy that the API words for the takt command with the same for somebody at a screen.
// Every other language is only for screens, so its file has that wording already.
var commandLine = []struct {
	remedy   *regexp.Regexp
	onScreen string
}{
	{words("see takt order list"), "look it up under Orders"},
	{words("change that with takt order change, or import with --update"), "change that on the order's page, or tick “Update the orders that are there already”"},
	{words("see takt hold list"), "look it up under Quality, Holds"},
	{words("see takt downtime list"), "choose it again under Reports, Downtime"},
	{words("takt report chart shows each value's sample"), "choose it again under Reports, Samples"},
	{words("takt report quality shows what"), "Reports, Quality shows what"},
	{words("See takt report chart * *, and"), "See its chart under Reports, Quality, and"},
	{words("use takt quality restart"), "have an engineer restart the chart"},
	{words("use takt unit relearn"), "use Learn again under Maintenance, Stroke times"},
	{regexp.MustCompile(`Then record it: takt maintenance done \S+ \S+`), "Then record it under Maintenance."},
	{words("see takt maintenance list"), "see Maintenance"},
	{regexp.MustCompile(`see takt recipe (list|versions( \S+)?)`), "look under Recipes"},
	{words("or another from takt recipe list"), "or another from Recipes"},
	{words("see takt recipe show *, and"), "open the latest under Recipes, and"},
	{words("start from takt recipe show *, and"), "open it under Recipes, and"},
	{words("passes takt recipe check"), "the machine can make"},
	{words("list them with takt sim fault *"), "load the page again"},
	{words("see takt events for who sent it"), "look at the unit again"},
	{words("see takt status"), "look at the unit again"},
	{words("give --date-order day-first or month-first, or --plant with a file that sets date_order"), "choose Dates under “If the file is ambiguous”"},
	{words("give --date-order *"), "choose Dates under “If the file is ambiguous”"},
	{regexp.MustCompile(`give --decimal-mark point for (\S+) or --decimal-mark comma for`), "under “If the file is ambiguous”, set Decimals to Point for $1 or to Comma for"},
	{words("with --decimal-mark"), "with Decimals set to"},
	{words("give --hidden-rows include or --hidden-rows skip"), "choose Hidden rows under “If the file is ambiguous”"},
	{words("give --plant or --time-zone"), "write the date alone"},
	{words("give --encoding a name"), "give Encoding a name"},
	{words("give --encoding"), "fill in Encoding under “If the file is ambiguous”"},
	{words("--encoding chooses"), "the field Encoding chooses"},
	{words("--sheet"), "the field Sheet"},
	{regexp.MustCompile(`is \S+ bytes long: shorten it to (\S+)`), "is too long: shorten it to $1 letters, or fewer if they have accents"},
}

// words matches some text, in which * stands for one word.
func words(text string) *regexp.Regexp {
	return regexp.MustCompile(strings.ReplaceAll(regexp.QuoteMeta(text), `\*`, `[^\s,]+`))
}

// onScreen rewords an English message for a screen.
func onScreen(english string) string {
	if strings.Contains(english, "takt ") || strings.Contains(english, "--") || strings.Contains(english, " bytes long") {
		for _, c := range commandLine {
			english = c.remedy.ReplaceAllString(english, c.onScreen)
		}
	}
	return english
}
