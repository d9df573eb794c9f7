int32 alternatingSum(int32[] values) {
    int32 total = 0;
    for (int i = 0; i < values.Length; i++) {
        if (i % 2 == 0) total += values[i];
        else total -= values[i];
    }
    return total;
}
