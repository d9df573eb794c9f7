private (int32 min, int32 max) order(int32 a, int32 b) => a < b ? (a, b) : (b, a);

void orderPairs(int32[] first, int32[] second, int32[] low, int32[] high) {
    for (int i = 0; i < first.Length; i++) {
        var pair = order(first[i], second[i]);
        low[i] = pair.min;
        high[i] = pair.max;
    }
}
