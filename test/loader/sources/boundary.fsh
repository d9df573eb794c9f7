enum Colour { Red, Green = 5, Blue }
enum Wide : ulong { Top = 0x8000000000000000 }
private enum Secret { A }

/// A place in the plane.
struct Point { double x; double y; }
struct Box { Point min; Point max; Colour colour; bool open; }
struct Mixed { sbyte a; ushort b; uint32 c; int d; ulong e; float f; char g; string h; }
struct Odd { int __proto__; int constructor; }
struct Particle { byte kind; double mass; int32[2] at; bool alive; }

Point middle(Box box) {
    Point p;
    p.x = (box.min.x + box.max.x) / 2;
    p.y = (box.min.y + box.max.y) / 2;
    return p;
}
Box sameBox(Box box) => box;
Mixed sameMixed(Mixed value) => value;
Odd sameOdd(Odd value) => value;
Colour after(Colour colour) => colour + 1;
double pick(double[] values, Point at) => values[(int)at.x];

(int, long) divide(int a, int b) => (a / b, a % b);
(int count, (double, bool) rest) nested((int, Point) pair) => (pair.Item1 * 2, (pair.Item2.y, true));
(string text, int length) shout(string text) { print(text); return (text + "!", text.Length); }

int32[] squares(int n) {
    int32[] result = new int32[n];
    for (int i = 0; i < n; i++) result[i] = (int32)(i * i);
    return result;
}
byte[] tail(byte[] bytes, int start) => bytes[start..];
bool[] flags() => new bool[] { true, false };
int[][] grid(int rows, int columns) {
    int[][] m = new int[rows, columns];
    for (int i = 0; i < rows; i++) for (int j = 0; j < columns; j++) m[i][j] = 10 * i + j;
    return m;
}
const short[] TABLE = {1, -2, 3};
short[] table() { short[] own = new short[3]; copy(TABLE, own); print("copied"); return own; }
(byte[] head, int size, (double[,], Point[]) rest) split(byte[] bytes) =>
    (bytes[..1], bytes.Length, (new double[2, 3], corners()));
Point[] corners() { Point[] all = new Point[2]; all[1].y = 4; return all; }

double weigh(Particle[] particles) {
    double total = 0;
    foreach (Particle p in particles) if (p.alive) total += p.mass * p.at[1] + p.kind;
    return total;
}
void shift(Point[] source, Point[] target) {
    for (int i = 0; i < source.Length; i++) target[i].x = source[i].x + 1;
}
double corner(Point[2] pair) => pair[1].y;
void mark(byte[] bytes, byte value) { fill(bytes, value); }

string kind(byte[] a) => "bytes";
string kind(double[] a) => "doubles";
string kind(double[][] a) => "matrix";
string kind(int a) => "integer";
string kind(double a) => "number";
string kind(string a) => "text";
string kind(Point a) => "point";
string kind(bool a, bool b = false) => "flags";
string kind(string[] words, int a, int b) => "words";
double total(float[] a) => a[0];
long total(long[] a) => a[0];

string greet(string name = "you", int times = 2, double zero = -0.0, char end = 'é', ulong big = 0xffffffffffffffff) =>
    name + times + zero + end + big;
double orZero(int first, Point at = default, Account account = null, string text = null) =>
    first + at.x + (account == null ? 0 : account.balance) + (text == null ? 0 : text.Length);

int bytesIn(string a, string b) => a.Length * 1000000 + b.Length;
string join(string a, string b) => a + b;
char at(string a, byte[] b) => a[b[0]];

class Account {
    static int first = 1;
    static int opened;
    static int last = 3;
    static readonly double rate = 0.5;
    private static int hidden;
    byte level;
    /// What is in it.
    int balance;
    float share;
    long big;
    bool isOpen;
    char mark = 'a';
    Colour colour;
    readonly int32 number;
    private int secret;
    Account() { opened++; }
    Account(int32 number, int balance = 10) : this() { this.number = number; this.balance = balance; }
    Account(string[] names) {}
    string describe() => $"{level} {balance} {share} {big} {isOpen} {mark} {colour} {opened}";
    int add(int amount) => balance += amount;
    int add(int32[] amounts, int from = 0) { foreach (int32 it in amounts[from..]) balance += it; return balance; }
    static int add(int a, int b, int c) => a + b + c;
}

class Window {
    readonly double[] samples;
    readonly double[] later;
    readonly int32[,] counts;
    readonly byte[] none;
    int next;
    Window(int size) {
        double[] made = new double[size];
        samples = made;
        later = made[1..];
        counts = new int32[2, size];
        counts[1, size - 1] = 7;
    }
    void push(double value) { samples[next++ % samples.Length] = value; }
    double[] all() => samples;
    (double, int32, int) probe(int i) => (later[i], counts[1, samples.Length - 1], none.Length);
}

class Borrower {
    readonly double[] values;
    Borrower(double[] given) { values = given; }
}
