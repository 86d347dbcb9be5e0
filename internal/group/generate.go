package group

// Generate lists the group of some symmetries, with the identity first. It returns nil if the
// group has more than limit members.
func (s Space) Generate(generators []Symmetry, limit int) []Symmetry {
	members := []Symmetry{s.Identity()}
	seen := map[Symmetry]bool{members[0]: true}
	// Products are enough: in a finite group each inverse is a power.
	for k := 0; k < len(members); k++ {
		for i := range generators {
			product := s.Compose(&members[k], &generators[i])
			if !seen[product] {
				seen[product] = true
				members = append(members, product)
			}
		}
		if len(members) > limit {
			return nil
		}
	}
	return members
}
