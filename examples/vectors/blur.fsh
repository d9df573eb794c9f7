// A Gaussian blur over three by three pixels, with the binomial weights 1, 2, 1 in each direction.

private int columnAt(byte[] above, byte[] row, byte[] below, int x) => above[x] + 2 * row[x] + below[x];

/// The same for 64 bytes. The sums need 16 bits, so they fill two vectors.
private (Vector512<ushort>, Vector512<ushort>) columnsAt(byte[] above, byte[] row, byte[] below, int x) {
    Vector512<byte> a = Vector512.Create(above, x), b = Vector512.Create(row, x), c = Vector512.Create(below, x);
    return (
        Vector512.WidenLower(a) + (Vector512.WidenLower(b) << 1) + Vector512.WidenLower(c),
        Vector512.WidenUpper(a) + (Vector512.WidenUpper(b) << 1) + Vector512.WidenUpper(c));
}

/// The byte at `x`, whose neighbours are at `left` and `right`.
private byte blurAt(byte[] above, byte[] row, byte[] below, int left, int x, int right) {
    int sides = columnAt(above, row, below, left) + columnAt(above, row, below, right);
    return (byte)((sides + 2 * columnAt(above, row, below, x) + 8) >> 4);
}

private void blurRow(byte[] above, byte[] row, byte[] below, byte[] target, int channels) {
    int end = row.Length - channels;
    // A pixel at either end stands in for its missing neighbour.
    int step = min(channels, end);
    for (int x = 0; x < channels; x++) {
        target[x] = blurAt(above, row, below, x, x, x + step);
        target[end + x] = blurAt(above, row, below, end + x - step, end + x, end + x);
    }
    if (end - channels < 64) {
        for (int x = channels; x < end; x++) target[x] = blurAt(above, row, below, x - channels, x, x + channels);
        return;
    }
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
}

/// Each row holds pixels of `channels` bytes. The two images must not overlap.
void blur(byte[][] source, byte[][] target, int channels) {
    int height = source.Length, length = source.GetLength(1);
    if (channels < 1 || length < 1 || length % channels != 0) {
        throw new ArgumentException("a row must hold one or more whole pixels");
    }
    if (target.Length != height || target.GetLength(1) != length) {
        throw new ArgumentException("the images differ in size");
    }
    [Parallel] for (int y = 0; y < height; y++) {
        blurRow(source[max(y - 1, 0)], source[y], source[min(y + 1, height - 1)], target[y], channels);
    }
}
