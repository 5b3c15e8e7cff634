package rgba

import "image/color"

// Rim returns the median colour of the outermost pixels, and whether most of
// them have it. It is then the paper that the picture is drawn on.
func (p *Picture) Rim() (paper color.RGBA, isPlain bool) {
	const noise, leastPercent = 10, 55
	var reds, greens, blues [256]int32
	all := 0
	p.eachOnRim(func(c color.RGBA) {
		reds[c.R]++
		greens[c.G]++
		blues[c.B]++
		all++
	})
	median := func(counts *[256]int32) uint8 {
		v := 0
		for below := int(counts[0]); 2*below < all; below += int(counts[v]) {
			v++
		}
		return uint8(v)
	}
	paper = color.RGBA{R: median(&reds), G: median(&greens), B: median(&blues), A: 0xff}
	alike := 0
	p.eachOnRim(func(c color.RGBA) {
		if Distance(c, paper) <= noise {
			alike++
		}
	})
	return paper, 100*alike >= leastPercent*all
}

func (p *Picture) eachOnRim(visit func(color.RGBA)) {
	for x := range p.Size.X {
		visit(p.Pix[x])
		visit(p.Pix[len(p.Pix)-1-x])
	}
	for y := range p.Size.Y {
		visit(p.Row(y)[0])
		visit(p.Row(y)[p.Size.X-1])
	}
}
