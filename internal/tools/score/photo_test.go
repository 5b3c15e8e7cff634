package score

import (
	"image"
	"math"
	"testing"
)

// The expected values are from the same formulas in SciPy, with ndimage.gaussian_filter
// and numpy.corrcoef. The picture is lower than the window, so its borders mirror twice.
func TestDetailAndShapeAgreeWithSciPy(t *testing.T) {
	source, result := image.NewGray(image.Rect(0, 0, 30, 9)), image.NewGray(image.Rect(5, 5, 35, 14))
	for i := range source.Pix {
		x, y := i%30, i/30
		source.Pix[i] = uint8((x*x + 13*y) % 256)
		result.Pix[i] = source.Pix[i] / 128 * 255
	}
	if got := Detail(source, result); math.Abs(got-0.8781882) > 1e-6 {
		t.Errorf("detail is %.7f", got)
	}
	if got := Shape(source, result); math.Abs(got-0.9691500) > 1e-6 {
		t.Errorf("shape is %.7f", got)
	}
}
