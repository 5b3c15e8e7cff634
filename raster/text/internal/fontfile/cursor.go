package fontfile

// cursor reads binary data. Past the end it returns zeros and sets *failed.
type cursor struct {
	data   []byte
	little bool
	failed *bool
}

func newCursor(data []byte) cursor { return cursor{data: data, failed: new(bool)} }

// at returns a cursor that is offset bytes further on.
func (c cursor) at(offset int) *cursor {
	c.bytes(offset)
	return &c
}

func (c *cursor) bytes(n int) []byte {
	if n < 0 || n > len(c.data) {
		*c.failed, c.data = true, nil
		return nil
	}
	b := c.data[:n:n]
	c.data = c.data[n:]
	return b
}

func (c *cursor) number(size int) (v uint32) {
	for i, b := range c.bytes(size) {
		if c.little {
			v |= uint32(b) << (8 * i)
		} else {
			v = v<<8 | uint32(b)
		}
	}
	return v
}

func (c *cursor) u8() int  { return int(c.number(1)) }
func (c *cursor) i8() int  { return int(int8(c.number(1))) }
func (c *cursor) u16() int { return int(c.number(2)) }
func (c *cursor) i16() int { return int(int16(c.number(2))) }
func (c *cursor) i32() int { return int(int32(c.number(4))) }

func (c *cursor) err() error {
	if *c.failed {
		return errCutOff
	}
	return nil
}
