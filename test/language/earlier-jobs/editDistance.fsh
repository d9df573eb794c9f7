int32 least(int32 a, int32 b, int32 c) {
    int32 lower = a < b ? a : b;
    return lower < c ? lower : c;
}

/// The Levenshtein distance. `row` is working space, one longer than `b`.
int editDistance(byte[] a, byte[] b, int32[] row) {
    for (int j = 0; j <= b.Length; j++) row[j] = (int32)j;
    for (int i = 1; i <= a.Length; i++) {
        int32 diagonal = row[0];
        row[0] = (int32)i;
        for (int j = 1; j <= b.Length; j++) {
            int32 above = row[j];
            int cost = a[i - 1] == b[j - 1] ? 0 : 1;
            row[j] = least((int32)(above + 1), (int32)(row[j - 1] + 1), (int32)(diagonal + cost));
            diagonal = above;
        }
    }
    return row[b.Length];
}
