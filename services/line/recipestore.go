package line

import (
	"cmp"
	"slices"
	"time"

	"google.golang.org/protobuf/types/known/timestamppb"

	taktv1 "github.com/taktworks/takt/proto/takt/v1"
	"github.com/taktworks/takt/sdk/recipe"
)

// recipeKey names a recipe within the site.
type recipeKey struct{ kind, name string }

// version is one stored version of a recipe. It never changes, so it may be kept outside the schedule.
type version struct {
	*taktv1.RecipeStored

	at time.Time
}

// recipeStore is the schedule's stored recipes. A shipped recipe's first version is not in it: its machine has that.
type recipeStore struct {
	// versions are oldest first.
	versions  map[recipeKey][]version
	byRequest map[string]version
	// names holds, for each kind, the recipes that began as stored ones, oldest first.
	names map[string][]string
}

func newRecipeStore() recipeStore {
	return recipeStore{versions: map[recipeKey][]version{}, byRequest: map[string]version{}, names: map[string][]string{}}
}

func (s recipeStore) store(data *taktv1.RecipeStored, at time.Time) {
	key, v := recipeKey{data.Kind, data.Name}, version{data, at}
	s.versions[key] = append(s.versions[key], v)
	if data.Version == 1 {
		s.names[data.Kind] = append(s.names[data.Kind], data.Name)
	}
	if data.RequestId != "" {
		s.byRequest[data.RequestId] = v
	}
}

// find returns a version, or the latest if number is 0. Its RecipeStored is nil if there is none.
func (s recipeStore) find(key recipeKey, number uint32) version {
	all := s.versions[key]
	if number == 0 && all != nil {
		return all[len(all)-1]
	}
	if i, found := slices.BinarySearchFunc(all, number, func(v version, n uint32) int { return cmp.Compare(v.Version, n) }); found {
		return all[i]
	}
	return version{}
}

func (v version) exists() bool { return v.RecipeStored != nil }

func (v version) describe() *taktv1.Recipe {
	return &taktv1.Recipe{
		Kind: v.Kind, Name: v.Name, Version: v.Version, File: v.File, Note: v.Note, Sender: v.Sender, StoredAt: timestamppb.New(v.at),
	}
}

func (k recipeKey) describeShipped() *taktv1.Recipe {
	return &taktv1.Recipe{Kind: k.kind, Name: k.name, Version: recipe.Shipped, Shipped: true}
}

// shipped returns the recipes that the machines' last controllers came with.
func (sc *schedule) shipped() map[recipeKey]bool {
	all := map[recipeKey]bool{}
	for _, m := range sc.machines {
		for _, name := range m.recipes {
			all[recipeKey{m.kind, name}] = true
		}
	}
	return all
}

// history returns every version of a recipe, oldest first.
func (sc *schedule) history(key recipeKey) (all []*taktv1.Recipe) {
	// A later release may ship a name that the site had stored. The site's stays.
	if sc.shipped()[key] && !sc.recipeStore.find(key, 1).exists() {
		all = append(all, key.describeShipped())
	}
	for _, v := range sc.recipeStore.versions[key] {
		all = append(all, v.describe())
	}
	return all
}

// latest returns a recipe's latest version number, or 0 if there is no such recipe.
func (sc *schedule) latest(key recipeKey) uint32 {
	if v := sc.recipeStore.find(key, 0); v.exists() {
		return v.Version
	} else if sc.shipped()[key] {
		return recipe.Shipped
	}
	return 0
}

// recipeFor returns the version that an order is to be given with, and its file unless the machine has that.
// Until a part is started, an order that asks for no version follows the latest.
func (sc *schedule) recipeFor(o *entry, kind string) (number uint32, file string) {
	key := recipeKey{kind, o.recipe}
	if latest := sc.recipeStore.find(key, 0); !o.begun && o.pinned == 0 && latest.GetVersion() > o.recipeVersion {
		return latest.GetVersion(), latest.GetFile()
	}
	if o.file != "" {
		return o.recipeVersion, o.file
	}
	v := sc.recipeStore.find(key, o.recipeVersion)
	return max(v.GetVersion(), o.recipeVersion, recipe.Shipped), v.GetFile()
}
