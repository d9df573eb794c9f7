int expandMasked(byte[] present, int32[] packed, int32[] values) {
    int next = 0;
    for (int i = 0; i < present.Length; i++) {
        if (present[i] != 0) {
            values[i] = packed[next];
            next++;
        } else {
            values[i] = 0;
        }
    }
    return next;
}
