int32 absoluteError(byte[] a, byte[] b) {
    int32 total = 0;
    for (int i = 0; i < a.Length; i++) {
        total += abs(a[i] - b[i]);
    }
    return total;
}
