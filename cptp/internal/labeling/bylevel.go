package labeling

// byLevel has a list for each level. Few are in use at once, so they hand their memory on.
type byLevel[T any] struct {
	lists, spare [][]T
}

// reset leaves that many empty lists.
func (b *byLevel[T]) reset(levels int) {
	for level := range b.lists {
		b.release(level)
	}
	b.lists = resize(b.lists, levels)
}

// room returns the number of items that all lists have memory for.
func (b *byLevel[T]) room() (items int) {
	for _, lists := range [...][][]T{b.lists, b.spare} {
		for _, list := range lists {
			items += cap(list)
		}
	}
	return items
}

// open returns a list to append to.
func (b *byLevel[T]) open(level int) *[]T {
	list := &b.lists[level]
	if last := len(b.spare) - 1; *list == nil && last >= 0 {
		*list, b.spare = b.spare[last], b.spare[:last]
	}
	return list
}

// release empties a list. What it held lasts until the next is opened.
func (b *byLevel[T]) release(level int) {
	if list := b.lists[level]; list != nil {
		b.lists[level], b.spare = nil, append(b.spare, list[:0])
	}
}
