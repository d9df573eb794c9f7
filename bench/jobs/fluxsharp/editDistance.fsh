/// The Levenshtein distance. `row` is working space, one longer than `b`.
[Wrap32]
int32 editDistance(ReadOnlySpan<byte> a, ReadOnlySpan<byte> b, Span<int32> row) {
    for (int32 j = 0; j <= b.Length; j++) row[j] = j;
    for (int32 i = 1; i <= a.Length; i++) {
        int32 diagonal = row[0];
        row[0] = i;
        for (int32 j = 1; j <= b.Length; j++) {
            int32 cost = a[i - 1] == b[j - 1] ? 0 : 1;
            (diagonal, row[j]) = (row[j], Math.Min(Math.Min(row[j] + 1, row[j - 1] + 1), diagonal + cost));
        }
    }
    return row[b.Length];
}
