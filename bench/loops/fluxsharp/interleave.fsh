void interleave(float[] left, float[] right, float[] both) {
    int j = 0;
    for (int i = 0; i < left.Length; i++) {
        both[j] = left[i];
        both[j + 1] = right[i];
        j += 2;
    }
}
