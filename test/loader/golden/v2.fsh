// What format version 2 adds: its imports, manifest fields and kinds of trap, for each target.

enum Colour : byte { Red = 1, Green, Blue = 7 }
struct Point { public float x; public float y; }
struct Segment { public Point from; public Point to; public Colour colour; }

Colour next(Colour colour) => colour switch { Colour.Red => Colour.Green, _ => Colour.Blue };
int scale(int value, int factor = 10) => value * factor;
string kind(byte[] values) => "bytes";
string kind(double[] values) => "doubles";
int ignore(int32[] values) => values.Length;

Segment reverse(Segment segment) {
    (segment.from, segment.to) = (segment.to, segment.from);
    return segment;
}

(int, double) pair(int n) => (n, n / 2.0);
(int count, byte[] bytes) named(int n) => (n, new byte[n]);

Point[] mirrored(Point[] points) {
    var result = new Point[points.Length];
    for (int i = 0; i < points.Length; i++) (result[i].x, result[i].y) = (points[i].y, points[i].x);
    return result;
}

int32[,] table(int rows, int columns) {
    var result = new int32[rows, columns];
    for (int i = 0; i < rows; i++) for (int j = 0; j < columns; j++) result[i, j] = (int32)(i * 10 + j);
    return result;
}

int scratch(int size) {
    int total = 0;
    for (int pass = 0; pass < 100; pass++) {
        var cells = new int[size];
        cells[pass % size] = pass;
        total += cells[0] + cells[size - 1];
    }
    return total;
}

class Window {
    static readonly int[] Squares = squares(10);
    public static int made;
    public int position;
    public readonly int size;
    readonly double[] values;

    public Window(int length) { size = length; values = new double[length]; made++; }
    public Window() : this(2) {}

    public double push(double value) {
        values[position++ % size] = value;
        double total = 0;
        foreach (double held in values) total += held;
        return total;
    }

    public static int square(int n) => Squares[n];

    private static int[] squares(int count) {
        var result = new int[count];
        for (int i = 0; i < count; i++) result[i] = i * i;
        return result;
    }
}

void refuse(int n) => throw new ArgumentException($"not {n}");

void maths(double x, double[] wide, float[] narrow) {
    float y = (float)x;
    Array.Copy(new double[] { Math.Cbrt(x), Math.Log2(x), Math.Log10(x), Math.Asin(x), Math.Acos(x), Math.Atan(x),
        Math.Atan2(x, 2), Math.Sinh(x), Math.Cosh(x), Math.Tanh(x) }, wide, 10);
    Array.Copy(new float[] { MathF.Cbrt(y), MathF.Log2(y), MathF.Log10(y), MathF.Asin(y), MathF.Acos(y), MathF.Atan(y),
        MathF.Atan2(y, 2), MathF.Sinh(y), MathF.Cosh(y), MathF.Tanh(y) }, narrow, 10);
}

string label(double x) { print(x); return $"<{x}>"; }
int depth(int n) => n == 0 ? 0 : depth(n - 1) + 1;
void endless() { while (true) {} }

int invert(byte[] source, byte[] target, int width, int height, int32[256] counts) {
    int greatest = 0;
    [Parallel] for (int y = 0; y < height; y++) {
        for (int x = 0; x < width; x++) {
            byte value = source[y * width + x];
            target[y * width + x] = (byte)~value;
            counts[value]++;
            greatest = Math.Max(greatest, value);
        }
    }
    return greatest;
}
