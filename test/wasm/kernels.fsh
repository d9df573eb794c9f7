// Shared memory is copied, so a running call and its test talk through static fields.
public class Gate {
    public static int32 started;
    public static int32 isOpen;
}

// A C compiler may put off a store, or keep what it has loaded, but not across a call to the host.
private int scratch(int index) {
    int[5000] cells;
    cells[index] = 1;
    return cells[3];
}

private void announce() {
    Gate.started = 1;
    scratch(0);
}

void spin(int32[] marks) {
    marks[0] = 1;
    print("spinning");
    announce();
    while (true) {}
}

// Spends most of its time in the heap.
void churn(int32[] marks) {
    announce();
    while (true) { marks[1] = (int32)scratch(marks[1] & 7); }
}

// Our own passes read a static once before a loop, unless that is done in a function that stays a call.
private int32 gate(int depth) => depth == 0 ? Gate.isOpen : gate(depth - 1);

int storeThenWait(int32[] values, int index, int32 value) {
    values[index] = value;
    announce();
    while (gate(1) == 0) { scratch(0); }
    return 42;
}

void add(int32[] source, int32[] target, int count) {
    for (int i = 0; i < count; i++) { target[i] += source[i]; }
}

void widen(byte[] source, int32[] target, int count) {
    for (int i = 0; i < count; i++) { target[i] = (int32)(source[i] + 1); }
}

void channel(sbyte[] pixels, sbyte[] target) {
    for (int i = 0; i < target.Length; i++) { target[i] = (sbyte)((pixels[4 * i + 1] + pixels[4 * i + 3]) >> 1); }
}

int size(double[] values) => values.Length;
double last(double[] values) => values[^1];
void swapEnds(float[] values) { (values[0], values[^1]) = (values[^1], values[0]); }

int deep(int n) => n == 0 ? 0 : deep(n - 1) + 1;

int deepWithArrays(int n) {
    int[2000] cells;
    cells[n & 1023] = n;
    return n == 0 ? 0 : deepWithArrays(n - 1) + cells[(n * 3) & 1023];
}

// Arrays of many sizes that live and die in turns. Each must start as zeros, and keep what was stored.
int nest(int32[] sizes, int at) {
    if (at == sizes.Length) return 0;
    int faults = 0;
    for (int round = 0; round < 2; round++) {
        byte[] own = new byte[sizes[at] + round];
        foreach (byte value in own) { if (value != 0) faults++; }
        fill(own, (byte)(at + 1));
        faults += nest(sizes, at + 1);
        foreach (byte value in own) { if (value != at + 1) faults++; }
    }
    return faults;
}

int grab(int bytes) {
    byte[] own = new byte[bytes];
    own[bytes / 2] = 1;
    return own[bytes / 3] + own.Length;
}

public class Tally {
    public int total;
    int32[] history;

    public Tally(int length) { history = new int32[length]; }

    public int add(int32 value) {
        int32 old = history[^1];
        history[^1] = value;
        total += value;
        return old;
    }
}

int names(int count) {
    string[] first = new string[count];
    string[] second = new string[count];
    fill(first, "one");
    fill(second, "three");
    copy(first[..2], second[1..3]);
    clear(first[1..2]);
    int letters = 0;
    for (int i = 0; i < count; i++) { letters += (first[i] == null ? 0 : first[i].Length) * 100 + second[i].Length; }
    return letters;
}

double fused(double a, double b, double c) => Math.FusedMultiplyAdd(a, b, c);
float fusedFloat(float a, float b, float c) => MathF.FusedMultiplyAdd(a, b, c);
double power(double a, double b) => Math.Pow(a, b);
double rest(double a, double b) => a % b;
string doubleText(double value) => value.ToString();
string floatText(float value) => value.ToString();
double parse(string text) => to_double(text);
int find(string text, string part) => text.IndexOf(part);
