// Next to no work, so that the time is that of the call. peer.c has those that are compared.

int32 add(int32 a, int32 b) {
    return (int32)(a + b);
}

double last(double[] values) {
    return values[values.Length - 1];
}

void bump(double[] values) {
    values[0]++;
}

void addFirst(double factor, double[] x, double[] y) {
    y[0] += factor * x[0];
}

public class Counter {
    int32 count;

    public int32 next() {
        count++;
        return count;
    }
}
