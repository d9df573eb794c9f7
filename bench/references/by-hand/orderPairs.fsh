void orderPairs(int32[] first, int32[] second, int32[] low, int32[] high) {
    for (int i = 0; i < first.Length; i++) {
        int32 a = first[i], b = second[i];
        low[i] = a < b ? a : b;
        high[i] = a < b ? b : a;
    }
}
