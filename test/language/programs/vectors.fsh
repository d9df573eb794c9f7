// Vectors as values: in variables, fields, arrays, parameters and results.
class Masks {
    static readonly Vector128<int32> Reverse = Vector128.Create(3, 2, 1, 0);
    static readonly Vector256<int32> Twice = Vector256.Create(Reverse, Reverse + 4);
    static readonly Vector128<int32> Computed = Vector128.Create(seven());
    static readonly Vector128<int32> Nothing = Vector128<int32>.Zero;
    static Vector512<double> total;
}

class Late {
    static readonly Vector128<int32> Value = Vector128.Create(1, 1, 1, 1);
    static Late() { Value = Value * 9; }
}

struct Pair { byte tag; Vector256<float> values; Vector128<short>[2] more; }

int32 seven() => 7;
Vector512<double> halve(Vector512<double> v, int times) => times == 0 ? v : halve(v / 2, times - 1);
void grow(ref Vector256<float> v, Vector256<float> by = default) { v += by + 1; }
(Vector128<int32>, int) labelled() => (Masks.Reverse, 5);
T total<T>(Vector128<T> v) => Vector128.Sum(v + Vector128<T>.One + Vector128.Create<T>(1));
V same<V>(V v) => v;
int32 noted(int32 n) { print(n); return n; }

print(Masks.Twice); // => <3, 2, 1, 0, 7, 6, 5, 4>
print(Masks.Computed + Masks.Nothing + Late.Value); // => <16, 16, 16, 16>
print(Vector128.Shuffle(Vector128.Create(1.5f, 2, 3, 4), Masks.Reverse)); // => <4, 3, 2, 1.5>
print(Vector128<int>.Count + " " + Vector512<byte>.Count); // => 2 64

Masks.total += halve(Vector512.Create(8.0), 3);
print($"{Masks.total.GetUpper().GetLower()}"); // => <1, 1>

Pair[3] pairs;
grow(ref pairs[1].values);
grow(ref pairs[1].values, Vector256<float>.Indices);
pairs[2] = pairs[1];
pairs[2].more[1] -= 2;
print(pairs[2].values[7] + " " + pairs[2].more[1][7] + " " + pairs[0].values.ToScalar()); // => 9 -2 0

var rows = new Vector128<int32>[3];
fill(rows, Masks.Reverse);
Vector128<int32> sum;
foreach (var row in rows) sum += row;
var (first, count) = labelled();
print(sum == first * 3 ? count : 0); // => 5
print(total(same<Vector128<int32>>(sum))); // => 26

print(Vector128.Create<byte>(200).As<byte, sbyte>()[0]); // => -56
print(Vector128.Create(1, 2, 3, 4000000000)[3]); // => 4000000000
print(Vector128.Create(-0.0)); // => <-0, -0>

print(Vector128.Widen(new Vector128<int32>() - Masks.Reverse).Upper); // => <-1, 0>
print(System.Runtime.Intrinsics.Vector128.Create(7)); // => <7, 7>

// Operands are evaluated from left to right.
print(Vector128.GreaterThanAll(Vector128.Create(noted(2)), noted(1)));
// => 2
// => 1
// => true
int32[8] cells;
Vector128.Create(noted(3)).CopyTo(cells, noted(4));
// => 3
// => 4
print(cells[3] + " " + cells[4]); // => 0 3

// The names are not reserved.
bool isBelow(int Vector256, int shift) => Vector256 < shift >> 1;
print(isBelow(1, 8)); // => true
