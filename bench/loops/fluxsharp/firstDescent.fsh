int firstDescent(int32[] values) {
    for (int i = 1; i < values.Length; i++) {
        if (values[i] < values[i - 1]) return i;
    }
    return -1;
}
