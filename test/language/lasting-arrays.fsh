int sum(int[] values) {
    int total = 0;
    foreach (int value in values) total += value;
    return total;
}

int n = 3;
int[] none = {};

// Each pass gets zeros, from the stack or from the arena.
int dirt = 0;
for (int size = 1; size < 5000; size *= 3) {
    var scratch = new int[size];
    dirt += sum(scratch);
    fill(scratch, 1);
}
print(dirt); // => 0

// Storage that leaves its loop, or its function, is not used again.
int[] first = {0}, second = {0};
for (int i = 1; i <= 3; i++) {
    int[2] fixedSize = {i, i};
    var open = new int[i];
    fill(open, i);
    if (i == 1) first = fixedSize;
    if (i == 2) second = open;
}
print(sum(first) + " " + sum(second)); // => 2 4

struct Row { int[3] cells; }
int[] cellsOf(Row row) => row.cells;
int[] localOf(int value) {
    int[3] cells = {value, value, value};
    return cells[1..];
}
int[] countdown(int from) {
    if (from == 0) return new int[0];
    int[] rest = countdown(from - 1);
    var all = new int[from];
    all[0] = from;
    copy(rest, all[1..]);
    return all;
}
Row row;
row.cells[1] = 4;
int[] ofRow = cellsOf(row), ofOne = localOf(1), ofTwo = localOf(2);
row.cells[1] = 5;
print(sum(ofRow) + " " + sum(cellsOf(row)) + " " + sum(ofOne) + " " + sum(ofTwo) + " " + sum(countdown(100))); // => 4 5 2 4 5050

// A loop over an array goes on with the one that it began with.
int visits = 0;
foreach (int value in second) {
    second = none;
    visits++;
}
print(visits); // => 2

int distance(string a, string b) {
    var previous = new int[b.Length + 1];
    var current = new int[b.Length + 1];
    for (int j = 0; j <= b.Length; j++) previous[j] = j;
    for (int i = 1; i <= a.Length; i++) {
        current[0] = i;
        for (int j = 1; j <= b.Length; j++) {
            int cost = a[i - 1] == b[j - 1] ? 0 : 1;
            current[j] = min(min(current[j - 1], previous[j]) + 1, previous[j - 1] + cost);
        }
        var spare = previous;
        previous = current;
        current = spare;
    }
    return previous[^1];
}
print(distance("kitten", "sitting")); // => 3

class Stack {
    int[] items = new int[1];
    int count;
    void push(int value) {
        if (count == items.Length) {
            var larger = new int[2 * count];
            copy(items, larger);
            items = larger;
        }
        items[count++] = value;
    }
}
Stack filled(int count) {
    var stack = new Stack();
    for (int i = 1; i <= count; i++) stack.push(i);
    return stack;
}
Stack large = filled(3000), small = filled(3);
print(sum(large.items) + " " + large.items.Length + " " + sum(small.items)); // => 4501500 4096 6

// Copies of a struct share its array.
struct Image {
    readonly byte[,] pixels;
    Image(int size) { pixels = new byte[size, size]; }
}
var images = new Image[2];
for (int i = 0; i < 2; i++) images[i] = new Image(i + 2);
Image same = images[1];
same.pixels[2, 2] = 9;
print(images[1].pixels[2, 2] + " " + images[0].pixels.Length + " " + new Image().pixels.Length); // => 9 2 0

class Tables {
    const int SIZE = 4;
    static readonly int[] Zeros = new int[2 * SIZE];
    static readonly int[] Primes = new[] {2, 3, 5};
}
int[] shared = new int[n];
int sharedLength() => shared.Length;
print(Tables.Zeros.Length + " " + sum(Tables.Primes) + " " + sharedLength()); // => 8 10 3

Array.Resize(ref small.items, 2);
print(sum(small.items)); // => 3
