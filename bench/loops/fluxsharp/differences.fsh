void differences(int32[] values, int32[] deltas) {
    for (int i = 0; i < values.Length; i++) {
        if (i == 0) deltas[i] = values[i];
        else deltas[i] = (int32)(values[i] - values[i - 1]);
    }
}
