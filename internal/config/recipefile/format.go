package recipefile

import "github.com/taktworks/takt/sdk/recipe"

// Format gives this package to a controller, as its controller.RecipeFiles.
type Format struct{}

// Parse is Parse for a file with no name.
func (Format) Parse(file string, shipped []recipe.Recipe) (r, base recipe.Recipe, err error) {
	return Parse(Unnamed, file, shipped)
}

// Write calls the package's Write.
func (Format) Write(r, base recipe.Recipe) string { return Write(r, base) }

// BasedOn calls the package's BasedOn.
func (Format) BasedOn(file string) (string, error) { return BasedOn(file) }
