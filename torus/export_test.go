package torus

// WithoutTable makes an index work as it does past the table's size limit.
func (x *Index) WithoutTable() *Index {
	x.table = nil
	return x
}
