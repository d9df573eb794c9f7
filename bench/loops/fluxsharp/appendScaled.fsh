int appendScaled(float[] values, float[] output, int position, float factor) {
    for (int i = 0; i < values.Length; i++) {
        int next = position + 1;
        output[position] = values[i] * factor;
        position = next;
    }
    return position;
}
