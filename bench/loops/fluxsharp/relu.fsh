void relu(float[] values, float[] result) {
    for (int i = 0; i < values.Length; i++) {
        result[i] = values[i] > 0 ? values[i] : 0;
    }
}
