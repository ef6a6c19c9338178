package vm

import (
	"fmt"
	"math"
	"math/big"
	"strconv"
)

// A Value is the content of a cell: an integer of any size, or a real number.
// The zero Value is the integer 0.
type Value struct {
	bits int64
	big  *big.Int // set only beyond 64 bits, and never changed
	real bool
}

// Int makes an integer value.
func Int[T ~int | ~int16 | ~int32 | ~int64](n T) Value { return Value{bits: int64(n)} }

// Big makes an integer value of n, which must not change afterwards.
func Big(n *big.Int) Value {
	if n.IsInt64() {
		return Value{bits: n.Int64()}
	}
	return Value{big: n}
}

// Real makes a floating-point value.
func Real(f float64) Value { return Value{bits: int64(math.Float64bits(f)), real: true} }

// IsReal reports whether v is a floating-point value.
func (v Value) IsReal() bool { return v.real }

// IsZero reports whether v is 0.
func (v Value) IsZero() bool { return v.Float() == 0 }

// Equal reports whether two values are of one kind, and the same.
func (v Value) Equal(w Value) bool {
	if v.big != nil && w.big != nil {
		return v.big.Cmp(w.big) == 0
	}
	return v == w
}

// Int64 gives v if it is a whole number that fits.
func (v Value) Int64() (int64, bool) {
	if v.real {
		f := v.Float()
		return int64(f), f == math.Trunc(f) && math.Abs(f) < 1<<63
	}
	return v.bits, v.big == nil
}

// BigInt gives an integer value. The caller does not change the result.
func (v Value) BigInt() *big.Int {
	if v.big != nil {
		return v.big
	}
	n, _ := v.Int64()
	return big.NewInt(n)
}

// Float gives the nearest floating-point number.
func (v Value) Float() float64 {
	switch {
	case v.real:
		return math.Float64frombits(uint64(v.bits))
	case v.big != nil:
		f, _ := v.big.Float64()
		return f
	}
	return float64(v.bits)
}

// Word gives v as a signed word of that many bits. The signed and the unsigned
// spelling of a bit pattern are both accepted.
func (v Value) Word(bits int) (int64, error) {
	n, ok := v.Int64()
	low, high := -int64(1)<<(bits-1), int64(1)<<bits-1
	if !ok || n < low || n > high {
		return 0, fmt.Errorf("%.40s does not fit in %d bits: use a whole number from %d to %d", v, bits, low, high)
	}
	return Wrap(n, bits), nil
}

// Index gives v if it is a whole number from 0 to n-1.
func (v Value) Index(n int) (int, error) {
	i, ok := v.Int64()
	if !ok || i < 0 || i >= int64(n) {
		return 0, fmt.Errorf("%.40s is out of range: use a whole number from 0 to %d", v, n-1)
	}
	return int(i), nil
}

// String is the signed decimal form. A whole real has no point.
func (v Value) String() string {
	switch {
	case v.real:
		f := v.Float()
		if f == 0 {
			return "0" // never "-0"
		}
		if size := math.Abs(f); size < 1e-7 || size >= 1e21 {
			return strconv.FormatFloat(f, 'g', -1, 64)
		}
		return strconv.FormatFloat(f, 'f', -1, 64)
	case v.big != nil:
		return v.big.String()
	}
	return strconv.FormatInt(v.bits, 10)
}

// Wrap cuts n to a signed word of that many bits.
func Wrap(n int64, bits int) int64 { return n << (64 - bits) >> (64 - bits) }

// Unsigned cuts n to an unsigned word of that many bits, fewer than 64.
func Unsigned(n int64, bits int) int64 { return n & (1<<bits - 1) }
