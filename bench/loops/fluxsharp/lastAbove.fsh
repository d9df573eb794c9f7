int lastAbove(int32[] values, int32 limit) {
    int last = -1;
    for (int i = 0; i < values.Length; i++) {
        if (values[i] > limit) last = i;
    }
    return last;
}
