int[] squares(int n) {
    var all = new int[n];
    for (int i = 0; i < n; i++) all[i] = i * i;
    return all;
}

int sum(int[] values) {
    int total = 0;
    foreach (int value in values) total += value;
    return total;
}

print(sum(squares(4))); // => 14
print(squares(0).Length + " " + squares(5000)[^1] + " " + squares(5)[1..^1].Length); // => 0 24990001 3

// Every way to make one.
int n = 3;
int[n] declared;
int[,] grid = new int[n, n + 1];
int[n][2] pairs;
grid[2, 3] = 7;
pairs[^1, ^1] = 8;
print(declared.Length + " " + grid.GetLength(1) + " " + grid[2][3] + " " + grid[^1, ^1] + " " + pairs[2][1]); // => 3 4 7 7 8
print(sum(new int[] {1, 2, n}) + sum(new[] {10, 20}) + sum(new int[2] {100, 200})); // => 336
var mixed = new[] {1, 2.5};
var listed = new int[,] {{1, 2}, {3, n}};
Span<byte> stacked = stackalloc byte[n];
print(mixed[1] + " " + listed[1, 1] + " " + stacked.Length + " " + "abc"[^1]); // => 2.5 3 3 c
int[] none = {};
int[] later;
print(none.Length + later.Length); // => 0
later = declared;
later[0] = 5;
print(declared[0]); // => 5

// Copies.
int[] original = {1, 2, 3};
var view = original;
int[] clone = (int[])original.Clone();
var plane = (int[,])listed.Clone();
clone[0] = plane[1, 1] = 9;
view = Array.Empty<int>();
print(original[0] + " " + sum(clone) + " " + listed[1, 1] + " " + plane[1, 0] + " " + view.Length); // => 1 14 3 3 0
view = original;
Array.Resize(ref view, 5);
view[0] = 4;
print(view.Length + " " + sum(view) + " " + original[0]); // => 5 9 1
