(int min, int max) order(int a, int b) => a < b ? (a, b) : (b, a);
int width((int, int) range) => range.Item2 - range.Item1;

var range = order(7, 3);
print(range.min + " " + range.Item2 + " " + width(range) + " " + range); // => 3 7 4 (3, 7)
(int low, int high) renamed = range;
renamed.low--;
print($"{renamed} {range}"); // => (2, 7) (3, 7)
var (a, b) = order(2, 1);
(int c, _) = range;
(var d, double e) = (b, 1);
(a, b) = (b, a + b);
print((a, b, c, d, e / 2)); // => (2, 3, 3, 2, 0.5)
var inferred = (a, twice: 2 * a);
print(inferred.a + inferred.twice); // => 6
var (one, (two, three)) = (1, order(3, 2));
print((one, (two, three))); // => (1, (2, 3))
_ = order(1, 2);

print((range == (3, 7)) + " " + (range != (3.0, 7)) + " " + ((1, ("a", 2)) == (1, ("a" + "", 3)))); // => true false false
(byte, string) narrow = a > 0 ? (1, null) : (2, "x");
(double, string) wide = narrow;
print(wide.Item1 + " " + (wide.Item2 == null)); // => 1 true
(int, bool) zero = default;
print(zero); // => (0, false)
range = (range.max, range.min);
print(range); // => (7, 3)

// First the targets are found, then the values are computed, and then they are stored.
int note(int n) { print("note " + n); return n; }
int[4] values = {1, 2, 3, 0};
(values[note(0)], values[note(1)]) = (note(8), values[0]);
// => note 0
// => note 1
// => note 8
print((values[0], values[1])); // => (8, 1)
int i = 1;
(i, values[i]) = (3, 5);
print((i, values[1], values[3])); // => (3, 5, 0)
(i, i) = (1, 2);
print(i); // => 2
print((a, b) = (b, a)); // => (3, 2)
for (var (left, right) = (0, 3); left < right; (left, right) = (left + 1, right - 1))
    (values[left], values[right]) = (values[right], values[left]);
print((values[0], values[3])); // => (0, 8)

struct Point { public int x, y; }
struct Box { public (Point from, Point to) corners; }
class Node { public Node next; public int n; public static (string name, int n) label = ("first", 1); }
Box box;
box.corners.to.x = 4;
(box.corners.from, box.corners.to) = (box.corners.to, box.corners.from);
print((box.corners.from.x, box.corners.to.x, Node.label)); // => (4, 0, (first, 1))
Node head = new Node(), previous = null;
head.next = new Node();
head.next.n = 2;
while (head != null) (head.next, previous, head) = (previous, head, head.next);
print((previous.n, previous.next.n, previous.next.next == null)); // => (2, 0, true)

(int key, char tag)[2] pairs = {(2, 'b'), (1, 'a')};
(pairs[0], pairs[1]) = (pairs[1], pairs[0]);
foreach (var (key, tag) in pairs) print(key + ":" + tag);
// => 1:a
// => 2:b
string kind(int x, int y) => (x, y) switch { (0, 0) => "origin", (_, 0) => "axis", _ => "plane" };
print(kind(0, 0) + " " + kind(2, 0) + " " + kind(2, 2)); // => origin axis plane

(B, A) flip<A, B>((A, B) pair) => (pair.Item2, pair.Item1);
(int, int) fibonacci(int n) { if (n == 0) return (0, 1); var (p, q) = fibonacci(n - 1); return (q, p + q); }
void grow(ref (int, int) pair, int depth) { pair.Item1++; if (depth > 0) grow(ref pair, depth - 1); }
void twice(ref int n, int depth) { n *= 2; if (depth > 0) twice(ref n, depth - 1); }
var last = fibonacci(10);
for (int pass = 0; pass < 3; pass++) {
    if (pass == 1) continue;
    grow(ref last, 1);
    twice(ref last.Item2, 1);
}
print(flip((last, "f"))); // => (f, (59, 1424))
(int, int) checked1(int n) => n > 0 ? (n, n) : throw new ArgumentException("n");
print(checked1(1)); // => (1, 1)

// Array variables and fields trade places, and take their lengths along.
class Buffers { public int[] front, back; public void flip() => (front, back) = (back, front); }
var (few, many) = (new int[1], new int[3]);
for (int pass = 0; pass < 3; pass++) (few, many) = (many, few);
var buffers = new Buffers();
(buffers.front, buffers.back) = (few, many);
buffers.flip();
var made = new (int, string)[2];
Span<(int, string)> rest = made[1..];
rest[0] = (4, "d");
print((few.Length, buffers.front.Length, buffers.back.Length, made[1])); // => (3, 1, 3, (4, d))
(int[] evens, int count) evensOf(int[] all) {
    int[] evens = new int[all.Length];
    int count = 0;
    foreach (int n in all) if (n % 2 == 0) evens[count++] = n;
    return (evens, count);
}
(int[], int[]) halves(int n) { int[4] own = {n, n + 1, n + 2, n + 3}; return (own[..2], own[2..]); }
var (front, back) = halves(10);
var later = halves(21);
var found = evensOf(later.Item1);
(found.evens, later.Item1) = (later.Item1, found.evens);
print((front[1], back[0], found.count, later.Item1[0], found.evens[0])); // => (11, 12, 1, 22, 21)
