package svg

import (
	"cmp"
	"strings"
)

// finish gives an element's content its transform, opacity, filter, clip path and mask.
func (b *builder) finish(e *element, s *style, content *node) *node {
	n := group(b.placementOf(e, s, content.bounds), content)
	b.addClip(n, e, s)
	if s.isInClip {
		return n
	}
	n.opacity = toByte(fraction(e.own("opacity"), 1))
	b.addFilter(n, b.referent(e.attributes["filter"], "filter"))
	b.addMask(n, b.referent(e.attributes["mask"], "mask"), s)
	if mode := e.attributes["mix-blend-mode"]; mode != "" && mode != "normal" {
		b.skip("the blend mode " + quoted(mode))
	}
	return n
}

func (b *builder) transformOf(value string) matrix {
	m, ok := parseTransform(value)
	if !ok {
		b.skip("the transform " + quoted(value))
	}
	return m
}

// placementOf returns an element's transform, about its transform-origin.
func (b *builder) placementOf(e *element, s *style, bounds box) matrix {
	m, words := b.transformOf(e.attributes["transform"]), fields(e.attributes["transform-origin"])
	if len(words) == 0 {
		return m
	}
	frame := box{max: s.viewport}
	if e.attributes["transform-box"] == "fill-box" && bounds.exists() {
		frame = bounds
	}
	words = append(words, "center")
	x, y := words[0], words[1]
	if x == "top" || x == "bottom" || y == "left" || y == "right" {
		x, y = y, x
	}
	keywords := map[string]string{"left": "0", "top": "0", "center": "50%", "right": "100%", "bottom": "100%"}
	along := func(word string, full float64) float64 { return s.length(cmp.Or(keywords[word], word), full, 0) }
	return about(frame.min.plus(point{along(x, frame.size().x), along(y, frame.size().y)}), m)
}

// addClip applies the clip path of an element, which may itself be a clip path.
func (b *builder) addClip(n *node, e *element, s *style) {
	clip := b.referent(e.attributes["clip-path"], "clipPath")
	if clip == nil || !b.enter(clip) {
		return
	}
	defer b.leave(clip)
	_, toShape, _ := unitsOf(clip.attributes["clipPathUnits"] == "objectBoundingBox", s, n.bounds)
	inner := b.styleInPlace(clip)
	inner.viewport, inner.isInClip = s.viewport, true
	transform := b.transformOf(clip.attributes["transform"]).times(toShape)
	n.masks = append(n.masks, mask{node: group(transform, b.buildChildren(clip, &inner)...)})
	b.addClip(n, clip, s)
}

func (b *builder) addMask(n *node, e *element, s *style) {
	if e == nil || !b.enter(e) {
		return
	}
	defer b.leave(e)
	measure, regionToShape, _ := unitsOf(e.attributes["maskUnits"] != "userSpaceOnUse", s, n.bounds)
	length := func(name, usual string, full float64) float64 {
		return measure.length(cmp.Or(e.attributes[name], usual), full, 0)
	}
	full := measure.viewport
	corner := point{length("x", "-10%", full.x), length("y", "-10%", full.y)}
	region := boxAt(corner, point{length("width", "120%", full.x), length("height", "120%", full.y)})

	_, toShape, _ := unitsOf(e.attributes["maskContentUnits"] == "objectBoundingBox", s, n.bounds)
	inner := b.styleInPlace(e)
	inner.viewport = s.viewport
	content := group(identity, group(toShape, b.buildChildren(e, &inner)...)).cutTo(region.through(regionToShape))
	n.masks = append(n.masks, mask{content, e.attributes["mask-type"] != "alpha"})
}

// addFilter applies a filter that is a plain blur. Without that, a soft shadow would be a hard shape.
func (b *builder) addFilter(n *node, e *element) {
	if e == nil || !b.spend(e.weight+64*len(e.children)) {
		return
	}
	var blurs []*element
	isPlain := e.attributes["primitiveUnits"] != "objectBoundingBox"
	for _, step := range e.children {
		switch {
		case step.name == "feGaussianBlur" && step.attributes["in"] != "SourceAlpha":
			blurs = append(blurs, step)
		case step.name == "feFlood" && step.attributes["flood-opacity"] == "0":
		case step.name == "feBlend" && step.attributes["in2"] == "BackgroundImageFix":
			// With these two Figma lays the shape on transparency, which changes nothing.
		case strings.HasPrefix(step.name, "fe"):
			isPlain = false
		}
	}
	if !isPlain || len(blurs) != 1 || !b.spend(blurs[0].weight) {
		b.skip("a filter other than a plain blur")
		return
	}
	if v := numbersOf(blurs[0].attributes["stdDeviation"]); len(v) > 0 && n.reach.exists() {
		n.blur = point{max(v[0], 0), max(v[len(v)-1], 0)}
		n.reach = n.reach.grown(n.blur.times(3))
	}
}
