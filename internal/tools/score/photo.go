package score

import (
	"image"
	"image/color"
	"math"
)

// Detail returns how well a result follows its source's fine detail, up to 1:
// the mean of their local correlation, in a window of σ = 3, after both are
// blurred with σ = 0.8. The pictures must have one size.
func Detail(source, result image.Image) float64 {
	// floor makes two flat areas agree, where a correlation would be 0/0.
	const eye, window, floor = 0.8, 3, 1e-4
	a, b := planeOf(source).blur(eye), planeOf(result).blur(eye)
	meanA, meanB := a.blur(window).values, b.blur(window).values
	aa, bb, ab := a.times(a).blur(window), b.times(b).blur(window), a.times(b).blur(window)
	var sum float64
	for i := range a.values {
		varianceA := aa.values[i] - meanA[i]*meanA[i] + floor
		varianceB := bb.values[i] - meanB[i]*meanB[i] + floor
		covariance := ab.values[i] - meanA[i]*meanB[i] + floor
		sum += covariance / math.Sqrt(varianceA*varianceB)
	}
	return sum / float64(len(a.values))
}

// Shape returns how well a result keeps its source's large forms, up to 1: their
// correlation after a blur of σ = 3. The pictures must have one size, and
// neither may be flat.
func Shape(source, result image.Image) float64 {
	a, b := planeOf(source).blur(3), planeOf(result).blur(3)
	covariance := func(p, q plane) float64 { return p.times(q).mean() - p.mean()*q.mean() }
	return covariance(a, b) / math.Sqrt(covariance(a, a)*covariance(b, b))
}

// plane is a picture's sRGB grays, from 0 to 1.
type plane struct {
	width, height int
	values        []float64
}

func newPlane(width, height int) plane {
	return plane{width: width, height: height, values: make([]float64, width*height)}
}

func planeOf(m image.Image) plane {
	bounds := m.Bounds()
	p := newPlane(bounds.Dx(), bounds.Dy())
	for i := range p.values {
		c := m.At(bounds.Min.X+i%p.width, bounds.Min.Y+i/p.width)
		p.values[i] = float64(color.Gray16Model.Convert(c).(color.Gray16).Y) / 0xffff
	}
	return p
}

func (p plane) times(q plane) plane {
	product := newPlane(p.width, p.height)
	for i, v := range p.values {
		product.values[i] = v * q.values[i]
	}
	return product
}

func (p plane) mean() float64 {
	var sum float64
	for _, v := range p.values {
		sum += v
	}
	return sum / float64(len(p.values))
}

// blur is a Gaussian, cut off at 4σ, of the picture mirrored at its borders.
func (p plane) blur(sigma float64) plane {
	radius := int(4*sigma + 0.5)
	bell := make([]float64, 2*radius+1)
	var total float64
	for i := range bell {
		d := float64(i - radius)
		bell[i] = math.Exp(-d * d / (2 * sigma * sigma))
		total += bell[i]
	}
	for i := range bell {
		bell[i] /= total
	}
	return p.blurAndTurn(bell).blurAndTurn(bell)
}

// blurAndTurn blurs the rows, and returns them as columns.
func (p plane) blurAndTurn(bell []float64) plane {
	turned := newPlane(p.height, p.width)
	padded := make([]float64, p.width+len(bell)-1)
	for y := range p.height {
		for i := range padded {
			padded[i] = p.values[y*p.width+mirror(i-len(bell)/2, p.width)]
		}
		for x := range p.width {
			var sum float64
			for i, weight := range bell {
				sum += weight * padded[x+i]
			}
			turned.values[x*p.height+y] = sum
		}
	}
	return turned
}

// mirror folds any index into 0 to n-1, as in c b a | a b c | c b a.
func mirror(i, n int) int {
	i = (i%(2*n) + 2*n) % (2 * n)
	return min(i, 2*n-1-i)
}
