void quantise(float[] values, int32[] levels, float scale) {
    for (int i = 0; i < values.Length; i++) {
        levels[i] = (int32)(values[i] * scale);
    }
}
