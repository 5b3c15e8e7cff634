package svg

import (
	"slices"
	"strings"
)

// buildPicture sets the picture's size and its scene.
func (b *builder) buildPicture(root *element) {
	for _, e := range b.elements {
		switch {
		case strings.HasPrefix(e.name, "animate") || e.name == "set":
			b.skip("animation")
		case e.name == "script":
			b.skip("a script")
		}
	}
	view, hasView := viewBoxOf(root)
	size := naturalSize(root, view, hasView)
	b.picture.size = size
	if !hasView {
		view = box{max: size}
	}
	if size.x < 0 || size.y < 0 {
		view = box{max: point{300, 150}} // what a browser gives it, here only for percentages
	}
	s := b.styleOf(root, new(initialStyle(view.size())))
	if !b.enter(root) {
		return
	}
	content := group(identity, b.buildChildren(root, &s)...)
	if size.x < 0 || size.y < 0 { // the file does not say, so it is as large as what it shows
		view = content.reach
		b.picture.size = point{}
		if view.hasArea() {
			b.picture.size = view.size()
		}
	}
	port := box{max: b.picture.size}
	b.picture.root = b.finish(root, &s, group(fitInto(root, view, port), content))
	if colour, ok := parseColour(root.attributes["background-color"]+root.attributes["background"], black); ok {
		b.picture.root = group(identity, filled(port, solid(colour)), b.picture.root)
	}
}

// naturalSize is negative if the file does not give one.
func naturalSize(root *element, view box, hasView bool) point {
	// There is no page for a percentage to be of, so one counts as missing.
	s := initialStyle(point{-1, -1})
	if hasView {
		return s.sizeOf(root, view.size(), view.size())
	}
	return point{s.length(root.attributes["width"], -1, -1), s.length(root.attributes["height"], -1, -1)}
}

func (b *builder) buildChildren(e *element, s *style) (nodes []*node) {
	for _, child := range e.children {
		nodes = append(nodes, b.build(child, s, nil))
	}
	return nodes
}

// build returns an element's part of the scene. user is the use element that refers to it, or nil.
func (b *builder) build(e *element, inherited *style, user *element) *node {
	if !b.enter(e) {
		return nil
	}
	defer b.leave(e)
	if !e.isShown() {
		return nil
	}
	s := b.styleOf(e, inherited)
	var content *node
	switch e.name {
	case "path", "rect", "circle", "ellipse", "line", "polyline", "polygon":
		content = b.buildShape(e, &s)
	case "g", "a":
		content = group(identity, b.buildChildren(e, &s)...)
	case "switch":
		content = b.buildSwitch(e, &s)
	case "use":
		content = b.buildUse(e, &s)
	case "svg", "symbol":
		content = b.buildViewport(e, &s, user)
	case "image":
		content = b.buildImage(e, &s)
	case "text":
		content = b.buildText(e, &s)
	case "foreignObject", "flowRoot", "video", "audio", "iframe", "canvas":
		b.skip("the element " + e.name)
	}
	if content == nil {
		return nil
	}
	n := b.finish(e, &s, content)
	if e.name == "use" { // its clip path and mask move with it
		n.transform = n.transform.times(translation(s.point(e, "x", "y")))
	}
	return n
}

func (e *element) isShown() bool {
	isEnglish := func(language string) bool { return language == "en" || strings.HasPrefix(language, "en-") }
	languages, hasLanguages := e.attributes["systemLanguage"]
	if hasLanguages && !slices.ContainsFunc(fields(languages), isEnglish) {
		return false
	}
	return e.attributes["display"] != "none" && e.attributes["requiredExtensions"] == ""
}

// buildSwitch takes the first child that can be drawn. Diagram editors put plain text after a foreignObject.
func (b *builder) buildSwitch(e *element, s *style) *node {
	for _, child := range e.children {
		if n := b.build(child, s, nil); n != nil {
			return n
		}
	}
	return nil
}

func (b *builder) buildUse(e *element, s *style) *node {
	target := b.find(e.attributes["href"])
	if target == nil {
		return nil
	}
	inner := *s
	inner.context = s
	return b.build(target, &inner, e)
}

func (b *builder) buildViewport(e *element, s *style, user *element) *node {
	if e.name == "symbol" && user == nil {
		return nil
	}
	size := s.viewport
	for _, sized := range []*element{e, user} {
		if sized != nil {
			size.x = s.length(sized.attributes["width"], s.viewport.x, size.x)
			size.y = s.length(sized.attributes["height"], s.viewport.y, size.y)
		}
	}
	port := boxAt(s.point(e, "x", "y"), size)
	if !port.hasArea() {
		return nil
	}
	content, _ := b.buildInPort(e, *s, port)
	return content
}

// buildInPort fits an element's viewBox and children into a box. It also returns the transform that does so.
func (b *builder) buildInPort(e *element, s style, port box) (content *node, toPort matrix) {
	view, hasView := viewBoxOf(e)
	if !hasView {
		view = box{max: port.size()}
	}
	s.viewport, toPort = view.size(), fitInto(e, view, port)
	content = group(identity, group(toPort, b.buildChildren(e, &s)...))
	if overflow := e.attributes["overflow"]; overflow != "visible" && overflow != "auto" {
		content.cutTo(port)
	}
	return content, toPort
}

func (b *builder) buildShape(e *element, s *style) *node {
	p := b.outlineOf(e, s)
	if !b.countSegments(p) || len(p.segments) == 0 {
		return nil
	}
	s.pen.isUnscaled = e.attributes["vector-effect"] == "non-scaling-stroke"
	if claimed := s.length(e.attributes["pathLength"], 0, 0); claimed > 0 && b.spend(8*len(s.pen.dashes)) {
		s.pen.scaleDashes(p.length() / claimed)
	}
	var markers *node
	if e.name != "rect" && e.name != "circle" && e.name != "ellipse" {
		markers = b.buildMarkers(p, s)
	}
	return b.painted(p, p.bounds(), s, markers)
}

// painted returns a path's fill, stroke and markers, in the order that the style asks for.
func (b *builder) painted(p *path, bounds box, s *style, markers *node) *node {
	if s.isHidden || !bounds.exists() || !b.spend(len(s.fill)+len(s.stroke)+len(s.paintOrder)) {
		return nil
	}
	if s.isInClip {
		return leaf(&shape{path: p, paint: solid(white), isEvenOdd: s.clipRule == "evenodd"}, bounds, 1)
	}
	fill := &shape{path: p, paint: b.paintOf(s.fill, s, bounds), isEvenOdd: s.fillRule == "evenodd"}
	parts := map[string]*node{"fill": leaf(fill, bounds, s.fillOpacity), "markers": markers}
	if paint := b.paintOf(s.stroke, s, bounds); paint != nil && s.pen.width > 0 {
		b.notePaint(paint)
		parts["stroke"] = leaf(&shape{path: p, paint: paint, pen: new(s.pen)}, bounds, s.strokeOpacity)
	}
	b.notePaint(fill.paint)
	var ordered []*node
	for _, name := range append(strings.Fields(s.paintOrder), "fill", "stroke", "markers") {
		ordered = append(ordered, parts[name])
		delete(parts, name)
	}
	n := group(identity, ordered...)
	n.bounds = bounds
	return n
}
