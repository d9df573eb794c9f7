void addPairs(int32[] values, int32[] sums) {
    for (int i = 0, j = 0; j < sums.Length; i += 2, j++) {
        sums[j] = (int32)(values[i] + values[i + 1]);
    }
}
