package report

import taktv1 "github.com/taktworks/takt/proto/takt/v1"

// Recipes returns the table of some recipes, or of one's versions.
func Recipes(answer *taktv1.ListRecipesResponse) Table {
	type column = Column[*taktv1.Recipe]
	return Of("recipes", answer.GetTimeZone(), answer.GetRecipes(),
		column{"name", func(r *taktv1.Recipe) Cell { return Text(r.GetName()) }},
		column{"kind", func(r *taktv1.Recipe) Cell { return Text(r.GetKind()) }},
		column{"version", func(r *taktv1.Recipe) Cell { return Count(r.GetVersion()) }},
		column{"shipped", func(r *taktv1.Recipe) Cell { return Flag(r.GetShipped()) }},
		column{"stored_at", func(r *taktv1.Recipe) Cell { return Time(r.GetStoredAt()) }},
		column{"sender", func(r *taktv1.Recipe) Cell { return Text(r.GetSender()) }},
		column{"note", func(r *taktv1.Recipe) Cell { return Text(r.GetNote()) }},
	)
}
