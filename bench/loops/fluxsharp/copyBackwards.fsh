void copyBackwards(short[] source, short[] target) {
    int j = 0;
    for (int i = source.Length - 1; i >= 0; i--) {
        target[j++] = source[i];
    }
}
