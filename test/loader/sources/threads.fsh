// A kernel that takes `flags` sets flags[0] once it runs. A C compiler may put off or drop a store that
// only another thread could see, but not across a call to the host.
private void announce(int32[] flags) {
    flags[0] = 1;
    scratch(0);
}

void spin(int32[] flags) {
    announce(flags);
    while (true) {}
}

// Spends most of its time in the host, allocating and freeing.
void churn(int32[] flags) {
    announce(flags);
    while (true) { flags[1] = (int32)scratch(flags[1] & 7); }
}

private int scratch(int index) {
    int[5000] cells;
    cells[index] = 1;
    return cells[3];
}

// Spends most of its time in the C library.
void shift(int32[] flags, byte[] bytes) {
    announce(flags);
    while (true) { copy(bytes[..bytes.Length - 1], bytes[1..]); }
}

// Runs until flags[1] is set.
int wait(int32[] flags) {
    announce(flags);
    while (flags[1] == 0) { scratch(0); }
    return 42;
}

int sum(int32[] values) {
    int total = 0;
    foreach (int32 value in values) { total += value; }
    return total;
}

void add(int32[] source, int32[] target, int count) {
    for (int i = 0; i < count; i++) { target[i] += source[i]; }
}

void widen(byte[] source, int32[] target, int count) {
    for (int i = 0; i < count; i++) { target[i] = (int32)(source[i] + 1); }
}

int deep(int n) => n == 0 ? 0 : deep(n - 1) + 1;

string spell(int count) {
    string text = "";
    for (int i = 0; i < count; i++) {
        text = text + (i * 0.5).ToString();
        print(to_double(text));
    }
    return text;
}

class Shared {
    static int position;
    static int32[4] cells;

    public static void move(int to) { position = to; }

    public static void scribble(int32[] flags) {
        announce(flags);
        while (true) { position = 1000000000000 - position; scratch(0); }
    }

    public static int look(int times) {
        int total = 0;
        for (int i = 0; i < times; i++) {
            if (position >= 0 && position < 4) { cells[position]++; total++; }
        }
        return total;
    }
}

// Each reads an index that another thread keeps changing. An unchecked use of the bad one would fault.

int gather(int[] indices, int32[] table) {
    int total = 0;
    for (int i = 0; i < indices.Length; i++) { total += table[indices[i]]; }
    return total;
}

int guardedTwice(int[] indices, int32[] table) {
    int total = 0;
    for (int i = 0; i < indices.Length; i++) {
        if (indices[i] >= 0 && indices[i] < table.Length) { total += table[indices[i]]; }
    }
    return total;
}

int guardedOnce(int[] indices, int32[] table) {
    int total = 0;
    for (int i = 0; i < indices.Length; i++) {
        int index = indices[i];
        if (index >= 0 && index < table.Length) { total += table[index]; }
    }
    return total;
}

int limited(int[] indices, int32[] table) {
    int total = 0;
    for (int i = 0; i < indices[0]; i++) { total += table[i]; }
    return total;
}

int sliced(int[] indices, int32[] table) => sum(table[..indices[0]]);
int quotient(int[] indices, int32[] table) => table[0] / (indices[0] - 1);

// Any register that an interrupt spoils shows in the result or in `values`.
long stir(double[] values, int steps) {
    long mixed = 1;
    for (int step = 0; step < steps; step++) {
        for (int i = 0; i < values.Length; i++) { values[i] = values[i] * 1.00000001 + 0.25; }
        for (int i = 0; i < 40; i++) { mixed = mixed * 31 + (mixed < 0 ? i : step); }
        values[0] = values[1] % 7.5;
    }
    return mixed;
}
