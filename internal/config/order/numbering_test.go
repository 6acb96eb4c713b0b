package order

import "testing"

func TestNoTwoLossesGiveOneId(t *testing.T) {
	seen := map[string]Numbering{}
	for _, resumeAt := range []uint64{0, 1, 10, 11, 12, 121, 31_000_000} {
		for _, last := range []uint64{0, 10, 999_998, 999_999, 1_000_000, 11_000_000, 21_000_000, 31_000_000_000_000} {
			n := Numbering{ResumeAt: resumeAt, Last: last}
			id := n.Next()
			if other, twice := seen[id]; twice || checkID(id) == "" {
				t.Errorf("%v gives %s, which a caller may choose or %v gives too", n, id, other)
			}
			seen[id] = n
			fresh := Numbering{ResumeAt: resumeAt}
			if fresh.Note(id); fresh.Last != last+1 {
				t.Errorf("%s is read as number %d", id, fresh.Last)
			}
		}
	}
}
