public class Counter {
    int count;
    int32[4] history;
    static int made = 100;

    public Counter(int start) {
        count = 10 / start * start;
        made++;
    }

    public int next() { count++; return count; }
    public int32 recall(int index) => history[index];
    public void add(Counter other) { count += other.count; }
    public static int total() => made;
    private int secret() => 1;
}

public class Stats {
    public double first(double[] values) => values[0];
}

public class Plain {
    int value = 7;
    public int get() => value;
}

public class Named {
    string text;
    public int size() => text.length();
}

private class Hidden {}

struct Point { int x; }

int across(string[] words) => words.Length;
int peek(Counter counter) => counter.next();
private int helper() => 1;

double scratch(int row) {
    double[3][4] matrix;
    return matrix[row][0];
}
