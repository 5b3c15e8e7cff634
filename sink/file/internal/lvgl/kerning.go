package lvgl

import (
	"fmt"
	"math"

	"github.com/lcdimg/lcdimg/sink/file/internal/source"
)

// kerning is one way to store the pairs.
type kerning struct {
	objects []source.Object
	// address and classes are the values of kern_dsc and kern_classes.
	address string
	classes int
}

func (k kerning) size() int { return source.Part{Objects: k.objects}.Size() }

// pair has the ids of two glyphs, which count from 1.
type pair struct{ left, right, dots int }

// kerning returns the smaller of a list of pairs and a table of classes.
func (f Font) kerning() (kerning, error) {
	ids := map[rune]int{}
	for i, g := range f.Glyphs {
		ids[g.Code] = i + 1
	}
	var pairs []pair
	for _, k := range f.Kerning {
		if k.Adjust < math.MinInt8 || k.Adjust > math.MaxInt8 {
			return kerning{}, fmt.Errorf("the kerning of %U and %U does not fit LVGL, as %d is beyond 127: "+
				"choose a smaller size", k.Left, k.Right, k.Adjust)
		}
		if ids[k.Left] > 0 && ids[k.Right] > 0 && k.Adjust != 0 {
			pairs = append(pairs, pair{ids[k.Left], ids[k.Right], k.Adjust})
		}
	}
	if len(pairs) == 0 {
		return kerning{address: "NULL"}, nil
	}
	list := f.listOf(pairs)
	if table, fits := f.tableOf(pairs); fits && table.size() < list.size() {
		return table, nil
	}
	return list, nil
}

func (f Font) listOf(pairs []pair) kerning {
	var ids, values []int
	// Any glyph's id must fit, kerned or not: LVGL 9.0 looks a wider one up by its low byte.
	size := 1
	if len(f.Glyphs) > math.MaxUint8 {
		size = 2
	}
	for _, p := range pairs {
		ids, values = append(ids, p.left, p.right), append(values, p.dots)
	}
	idList := f.numbers(fmt.Sprintf("uint%d_t", 8*size), size, "kern_pair_glyph_ids", ids)
	valueList := f.numbers("int8_t", 1, "kern_pair_values", values)
	head := f.object("lv_font_fmt_txt_kern_pair_t", "kern_pairs", kernPairsSize,
		fmt.Sprintf(".glyph_ids = %s,", idList.Name),
		fmt.Sprintf(".values = %s,", valueList.Name),
		fmt.Sprintf(".pair_cnt = %d,", len(pairs)),
		fmt.Sprintf(".glyph_ids_size = %d,", size-1),
	)
	return kerning{objects: []source.Object{idList, valueList, head}, address: "&" + head.Name}
}

// tableOf puts glyphs that kern alike on one side into a class. A byte must hold the classes' number.
func (f Font) tableOf(pairs []pair) (table kerning, fits bool) {
	asLeft, asRight := make([][]byte, len(f.Glyphs)+1), make([][]byte, len(f.Glyphs)+1)
	for _, p := range pairs {
		asLeft[p.left] = fmt.Appendln(asLeft[p.left], p.right, p.dots)
		asRight[p.right] = fmt.Appendln(asRight[p.right], p.left, p.dots)
	}
	left, rows := classesOf(asLeft)
	right, columns := classesOf(asRight)
	if max(rows, columns) > math.MaxUint8 {
		return kerning{}, false
	}
	values := make([]int, rows*columns)
	for _, p := range pairs {
		values[(left[p.left]-1)*columns+right[p.right]-1] = p.dots
	}
	valueList := f.numbers("int8_t", 1, "kern_class_values", values)
	leftList := f.numbers("uint8_t", 1, "kern_left_class_mapping", left)
	rightList := f.numbers("uint8_t", 1, "kern_right_class_mapping", right)
	head := f.object("lv_font_fmt_txt_kern_classes_t", "kern_classes", kernClassesSize,
		fmt.Sprintf(".class_pair_values = %s,", valueList.Name),
		fmt.Sprintf(".left_class_mapping = %s,", leftList.Name),
		fmt.Sprintf(".right_class_mapping = %s,", rightList.Name),
		fmt.Sprintf(".left_class_cnt = %d,", rows),
		fmt.Sprintf(".right_class_cnt = %d,", columns),
	)
	objects := []source.Object{valueList, leftList, rightList, head}
	return kerning{objects: objects, address: "&" + head.Name, classes: 1}, true
}

// classesOf numbers the different behaviours from 1. A glyph that has none is in class 0.
func classesOf(behaviours [][]byte) (classes []int, count int) {
	known := map[string]int{"": 0}
	for _, behaviour := range behaviours {
		class, isKnown := known[string(behaviour)]
		if !isKnown {
			class = len(known)
			known[string(behaviour)] = class
		}
		classes = append(classes, class)
	}
	return classes, len(known) - 1
}
