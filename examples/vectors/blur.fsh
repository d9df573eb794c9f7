// A Gaussian blur over three by three pixels, with the binomial weights 1, 2, 1 in each direction.

private int columnAt(byte[] above, byte[] row, byte[] below, int x) => above[x] + 2 * row[x] + below[x];

/// The same for 64 bytes. The sums need 16 bits, so they fill two vectors.
private (Vector512<ushort>, Vector512<ushort>) columnsAt(byte[] above, byte[] row, byte[] below, int x) {
    Vector512<byte> a = Vector512.Create(above, x), b = Vector512.Create(row, x), c = Vector512.Create(below, x);
    return (
        Vector512.WidenLower(a) + (Vector512.WidenLower(b) << 1) + Vector512.WidenLower(c),
        Vector512.WidenUpper(a) + (Vector512.WidenUpper(b) << 1) + Vector512.WidenUpper(c));
}

/// A pixel at either end of the row stands in for its missing neighbour.
private void blurSlowly(byte[] above, byte[] row, byte[] below, byte[] target, int channels, int start, int end) {
    for (int x = start; x < end; x++) {
        int left = columnAt(above, row, below, x >= channels ? x - channels : x);
        int right = columnAt(above, row, below, x < row.Length - channels ? x + channels : x);
        target[x] = (byte)((left + 2 * columnAt(above, row, below, x) + right + 8) >> 4);
    }
}

private void blurRow(byte[] above, byte[] row, byte[] below, byte[] target, int channels) {
    int end = row.Length - channels;
    if (end - channels < 64) {
        blurSlowly(above, row, below, target, channels, 0, row.Length);
        return;
    }
    blurSlowly(above, row, below, target, channels, 0, channels);
    for (int next = channels; next < end; next += 64) {
        // The last vector steps back, and writes some bytes a second time.
        int x = min(next, end - 64);
        var (left0, left1) = columnsAt(above, row, below, x - channels);
        var (middle0, middle1) = columnsAt(above, row, below, x);
        var (right0, right1) = columnsAt(above, row, below, x + channels);
        var lower = (left0 + (middle0 << 1) + right0 + 8) >> 4;
        var upper = (left1 + (middle1 << 1) + right1 + 8) >> 4;
        Vector512.Narrow(lower, upper).CopyTo(target, x);
    }
    blurSlowly(above, row, below, target, channels, end, row.Length);
}

/// Each row holds pixels of `channels` bytes. The two images must not overlap.
void blur(byte[][] source, byte[][] target, int channels) {
    if (channels < 1) throw new ArgumentException("a pixel needs at least one channel");
    int height = source.Length;
    for (int y = 0; y < height; y++) {
        blurRow(source[max(y - 1, 0)], source[y], source[min(y + 1, height - 1)], target[y], channels);
    }
}
