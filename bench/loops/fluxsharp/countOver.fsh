int countOver(int32[] a, int32[] b, int32 limit) {
    int count = 0;
    for (int i = 0; i < a.Length; i++) {
        if (a[i] + b[i] > limit) count++;
    }
    return count;
}
