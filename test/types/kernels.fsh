/// The sum of all `values`.
double sum(double[] values) {
    double total = 0;
    foreach (double value in values) total += value;
    return total;
}

void brighten(byte[] pixels, byte amount) {
    for (int i = 0; i < pixels.Length; i++) pixels[i] += amount;
}

float corner(float[][] grid) => grid[0][0];
int32 last(int32[2][2] square) => square[1][1];
long first(int[] values) => values[0];
bool isOdd(int value) => value % 2 == 1;
string greet(string name) => "hello " + name;
private int hidden() => 0;

/// Counts up.
class Counter {
    int count;
    Counter(int start) { count = start; }

    /// The next value, as in a */ b.
    /// Each call gives another.
    int next() { count++; return count; }
    static int limit() => 100;
}

class Other {
    int count;
    int next() => count;
}

int advance(Counter counter) => counter.next();

// Names that mean something else to TypeScript.
class Exports { static int delete(int function, int with) => function + with; }
class Float64Array { int number; }

struct Point { int x; }
int takesStrings(string[] words) => words.Length;
