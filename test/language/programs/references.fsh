void swap(ref int a, ref int b) { int t = a; a = b; b = t; }
bool split(int n, out int half, out bool isOdd) { half = n / 2; isOdd = n % 2 == 1; return n > 0; }

int x = 1, y = 2;
swap(ref x, ref y);
print(x + " " + y); // => 2 1
if (split(7, out var half, out bool isOdd)) print(half + " " + isOdd); // => 3 true
split(10, out half, out _);
split(10, out int _, out var _);
print(half); // => 5
while (split(half, out int next, out _)) half = next;
print(half); // => 0

// Two references to one variable, directly and by way of another function.
int both(ref int a, ref int b) { a = 1; b = 2; return a; }
int onward(ref int a, ref int b) => both(ref a, ref b);
int watch(in int seen, ref int changed) { changed++; return seen; }
print(both(ref x, ref x) + " " + onward(ref y, ref y) + " " + onward(ref x, ref y)); // => 2 2 1
print(watch(x, ref x) + " " + watch(in x, ref x) + " " + watch(x + 0, ref x)); // => 2 3 3
ref int same = ref x;
print(both(ref same, ref x)); // => 2

// A reference beside the array, the field or the global itself.
class Counter {
    public int n;
    public static int total;
    public int count(ref int r) { int sum = 0; for (int i = 0; i < 4; i++) { r++; sum += n + total; } return sum; }
    public int upTo(ref int r) { int trips = 0; for (int i = 0; i < n; i++) { r--; trips++; } return trips; }
    public int read(ref int r) { int sum = 0; for (int i = 0; i < r; i++) { n--; sum++; } return sum; }
    public int called() { int trips = 0; for (int i = 0; i < n; i++) { lower(ref n, 2); trips++; } return trips; }
    public int given(ref int r) { int trips = 0; for (int i = 0; i < n; i++) { lower(ref r, 2); trips++; } return trips; }
}
void lower(ref int r, int depth) { if (depth > 0) lower(ref r, depth - 1); else r--; }
var counter = new Counter();
print(counter.count(ref counter.n) + " " + counter.count(ref Counter.total)); // => 10 26
counter.n = 10; print(counter.upTo(ref counter.n)); // => 5
counter.n = 10; print(counter.read(ref counter.n)); // => 5
counter.n = 10; print(counter.called()); // => 5
counter.n = 10; print(counter.given(ref counter.n)); // => 5
int addAll(int[] values, ref int sum) { for (int i = 0; i < values.Length; i++) sum += values[i]; return sum; }
int[4] four = {1, 2, 3, 4};
print(addAll(four, ref four[2])); // => 16

// A reference keeps the place that it was given.
int at = 0;
ref int first = ref four[at++];
first += 10;
swap(ref four[at++], ref four[at++]);
print(four[0] + " " + four[1] + " " + four[2] + " " + at); // => 11 16 2 3
var old = counter;
ref int kept = ref counter.n;
counter = new Counter();
kept = 77;
print(old.n + " " + counter.n); // => 77 0
foreach (ref int element in four) element = -element;
print(four[3]); // => -4

// An operand is read before a later one changes it.
int bump(ref int n) => ++n;
x = 1;
print(x + bump(ref x) + x); // => 5
x += bump(ref x);
print(x); // => 5
four[x = 0] = bump(ref x);
print(four[0]); // => 1

struct Point {
    public int x, y;
    public void move() { x++; }
    public void trade(ref Point other) { exchange(ref this, ref other); }
    public Point(out int made) { made = 9; y = 4; }
}
void exchange<T>(ref T a, ref T b) { T t = a; a = b; b = t; }
int look(in Point p) { p.move(); return p.x; }
Point[2] points;
ref Point p = ref points[1];
p = new Point(out int made);
p.move();
p.trade(ref points[0]);
ref readonly Point q = ref points[0];
swap(ref points[0].x, ref points[0].y);
print(made + " " + q.x + " " + q.y + " " + p.x + " " + look(q) + " " + look(new Point())); // => 9 4 1 0 4 0

// Every kind of scalar.
enum Side : byte { Left, Right }
string s = "a", t = "b" + x;
Side left = Side.Left, right = Side.Right;
bool yes = true, no = false;
char c = 'c', d = 'd';
float f = 0.5f, g = 2;
exchange(ref s, ref t); exchange(ref left, ref right); exchange(ref yes, ref no);
exchange(ref c, ref d); exchange(ref f, ref g); exchange(ref old, ref counter);
print($"{s} {left} {yes} {c} {g} {counter.n}"); // => b1 Right false d 0.5 77

string which(int n) => "value";
string which(ref int n) => "ref";
string which(out double n) { n = 1; return "out"; }
string which(Point p) => "copy";
string which(in Point p) => "in";
print($"{which(x)} {which(ref x)} {which(out var real)} {real} {which(p)} {which(in p)}"); // => value ref out 1 copy in

// Each way out of a function leaves the caller's variable up to date.
int skip(int[] values, ref int position) {
    for (; position < values.Length; position++) if (values[position] == -2) return position++;
    return -1;
}
at = 0;
print(skip(four, ref at) + " " + at + " " + skip(four, ref at) + " " + at); // => 2 3 -1 4

// The words are not reserved.
int out(int in, int ref) { int out = in * ref; out += in; in = ref; return out + (in) + (ref); }
int named(int[] in) { int ref = 0; foreach (int out in in) ref += out; swap(ref ref, ref in[0]); print($"{ref}"); return ref; }
print(out(2, 3)); // => 14
named(four); // => 1

// A reference to an array variable makes that refer to another array.
void grow(ref int[] items, int length) { int[] larger = new int[length]; copy(items, larger[..items.Length]); items = larger; }
bool digits(int n, out byte[] found) { byte[2] pair = {(byte)(n / 10), (byte)(n % 10)}; found = pair; return n < 100; }
int lengths(ref int[] a, ref int[] b) { a = new int[7]; return b.Length; }
void repeat(ref int[] items, int times) { for (int i = 0; i < times; i++) grow(ref items, items.Length + 1); }
int[] list = {5}, spare = new int[2];
for (int i = 1; i < 40; i++) { grow(ref list, i + 1); list[i] = list[i - 1] + i; }
exchange(ref list, ref spare);
repeat(ref list, 3);
print($"{list.Length} {spare.Length} {spare[39]} {lengths(ref list, ref list)} {lengths(ref spare, ref list)}"); // => 5 40 785 7 7
if (digits(42, out var small) && digits(97, out byte[] large) && digits(1, out _)) print(small[0] + " " + large[1]); // => 4 7

// A method that redirects a field changes its struct, so behind an `in` it works on a copy.
struct Window { public int[] seen; public void show(int[] values) { seen = values; } }
void showInCopy(in Window window) { window.show(new int[3]); }
Window shut;
showInCopy(shut);
print(shut.seen.Length); // => 0
