// Package discards has the mistakes that TestNoActionIsBuiltAndDiscarded looks for.
package discards

import (
	"github.com/taktworks/takt/sdk/logic"
	"github.com/taktworks/takt/sdk/sequence"
)

func mistakes(flag *logic.Flag, step sequence.Step) {
	flag.Set()
	defer flag.Reset()
	step.OnExit(flag.Set())
	flag.Set().Run()
}
