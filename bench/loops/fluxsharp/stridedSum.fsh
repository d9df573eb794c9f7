int stridedSum(int32[] values, int start, int step) {
    int total = 0;
    for (int i = start; i < values.Length; i += step) {
        total += values[i];
    }
    return total;
}
