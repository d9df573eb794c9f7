// Each kernel is followed by the same work in a buffer that its caller provides.

int withScratch(int n) {
    var scratch = new int32[n];
    scratch[n - 1] = 1;
    return scratch[n >> 1] + scratch[n - 1];
}

int withoutScratch(int n) => n > 2 ? 1 : 2;

int distance(byte[] a, byte[] b) {
    int32[] previous = new int32[b.Length + 1], current = new int32[b.Length + 1];
    for (int j = 0; j <= b.Length; j++) previous[j] = (int32)j;
    for (int i = 0; i < a.Length; i++) {
        current[0] = (int32)(i + 1);
        for (int j = 0; j < b.Length; j++)
            current[j + 1] = (int32)min(min(current[j], previous[j + 1]) + 1, previous[j] + (a[i] == b[j] ? 0 : 1));
        (previous, current) = (current, previous);
    }
    return previous[^1];
}

int distanceByHand(byte[] a, byte[] b, int32[] rows) {
    int width = b.Length + 1;
    for (int j = 0; j <= b.Length; j++) rows[j] = (int32)j;
    for (int i = 0; i < a.Length; i++) {
        int previous = (i & 1) * width, current = width - previous;
        rows[current] = (int32)(i + 1);
        for (int j = 0; j < b.Length; j++)
            rows[current + j + 1] = (int32)min(min(rows[current + j], rows[previous + j + 1]) + 1,
                                               rows[previous + j] + (a[i] == b[j] ? 0 : 1));
    }
    return rows[(a.Length & 1) * width + b.Length];
}

float diffuse(float[] start, int steps) {
    int n = start.Length;
    float[] now = new float[n], next = new float[n];
    copy(start, now);
    for (int step = 0; step < steps; step++) {
        for (int i = 1; i < n - 1; i++) next[i] = 0.25f * (now[i - 1] + now[i + 1]) + 0.5f * now[i];
        (now, next) = (next, now);
    }
    return now[n / 2];
}

float diffuseByHand(float[] start, int steps, float[] now, float[] next) {
    int n = start.Length;
    copy(start, now);
    clear(next);
    for (int step = 0; step < steps; step += 2) {
        for (int i = 1; i < n - 1; i++) next[i] = 0.25f * (now[i - 1] + now[i + 1]) + 0.5f * now[i];
        for (int i = 1; i < n - 1; i++) now[i] = 0.25f * (next[i - 1] + next[i + 1]) + 0.5f * next[i];
    }
    return now[n / 2];
}

int knapsack(int32[] weights, int capacity) {
    var best = new int32[weights.Length + 1, capacity + 1];
    for (int i = 0; i < weights.Length; i++) {
        int weight = weights[i];
        for (int c = 0; c < weight; c++) best[i + 1, c] = best[i, c];
        for (int c = weight; c <= capacity; c++) best[i + 1, c] = (int32)max(best[i, c], (int32)(best[i, c - weight] + i));
    }
    return best[^1, ^1];
}

int knapsackByHand(int32[] weights, int capacity, int32[] best) {
    int width = capacity + 1;
    clear(best);
    for (int i = 0; i < weights.Length; i++) {
        int weight = weights[i], row = i * width;
        for (int c = 0; c < weight; c++) best[row + width + c] = best[row + c];
        for (int c = weight; c <= capacity; c++)
            best[row + width + c] = (int32)max(best[row + c], (int32)(best[row + c - weight] + i));
    }
    return best[weights.Length * width + capacity];
}

int modes(byte[] data, int block, int bins) {
    int total = 0;
    for (int at = 0; at + block <= data.Length; at += block) {
        var counts = new int32[bins];
        for (int i = 0; i < block; i++) counts[data[at + i]]++;
        int32 most = 0;
        foreach (int32 count in counts) most = (int32)max(most, count);
        total += most;
    }
    return total;
}

int modesByHand(byte[] data, int block, int32[] counts) {
    int total = 0;
    for (int at = 0; at + block <= data.Length; at += block) {
        clear(counts);
        for (int i = 0; i < block; i++) counts[data[at + i]]++;
        int32 most = 0;
        foreach (int32 count in counts) most = (int32)max(most, count);
        total += most;
    }
    return total;
}

private int32[] differences(int32[] values) {
    var result = new int32[values.Length - 1];
    for (int i = 0; i < result.Length; i++) result[i] = (int32)(values[i + 1] - values[i]);
    return result;
}

int curvature(int32[] values, int width) {
    int total = 0;
    for (int at = 0; at + width <= values.Length; at += width) total += differences(differences(values[at..at + width]))[^1];
    return total;
}

private void differencesInto(int32[] values, int32[] result) {
    clear(result);
    for (int i = 0; i < result.Length; i++) result[i] = (int32)(values[i + 1] - values[i]);
}

int curvatureByHand(int32[] values, int width, int32[] first, int32[] second) {
    int total = 0;
    for (int at = 0; at + width <= values.Length; at += width) {
        differencesInto(values[at..at + width], first);
        differencesInto(first, second);
        total += second[second.Length - 1];
    }
    return total;
}

private class Average {
    readonly float[] levels;
    Average(int n) { levels = new float[n]; }
    void add(float[] frame) {
        for (int i = 0; i < levels.Length; i++) levels[i] += 0.125f * (frame[i] - levels[i]);
    }
}

float smooth(float[] frame, int times) {
    var average = new Average(frame.Length);
    for (int t = 0; t < times; t++) average.add(frame);
    return average.levels[0];
}

float smoothByHand(float[] frame, int times, float[] levels) {
    clear(levels);
    for (int t = 0; t < times; t++)
        for (int i = 0; i < levels.Length; i++) levels[i] += 0.125f * (frame[i] - levels[i]);
    return levels[0];
}
