int expandRuns(byte[] counts, byte[] values, byte[] output) {
    int n = 0;
    for (int run = 0; run < counts.Length; run++) {
        int count = counts[run];
        byte value = values[run];
        for (int i = 0; i < count; i++) {
            output[n + i] = value;
        }
        n += count;
    }
    return n;
}
