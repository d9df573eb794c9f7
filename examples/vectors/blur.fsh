// A Gaussian blur over three by three pixels, with the binomial weights 1, 2, 1 in each direction.

private void blurRow(byte[][] source, int y, byte[] target, int channels) {
    byte[] above = source[max(y - 1, 0)], row = source[y], below = source[min(y + 1, source.Length - 1)];
    if (channels < 1 || channels > row.Length) throw new ArgumentException("a row must hold a pixel");
    if (target.Length != row.Length) throw new ArgumentException("the images differ in width");

    int column(int x) => above[x] + 2 * row[x] + below[x];

    // The same for 64 bytes. The sums need 16 bits, so they fill two vectors.
    (Vector512<ushort>, Vector512<ushort>) columns(int x) {
        var a = Vector512.Widen(Vector512.Create(above, x));
        var b = Vector512.Widen(Vector512.Create(row, x));
        var c = Vector512.Widen(Vector512.Create(below, x));
        return (a.Lower + (b.Lower << 1) + c.Lower, a.Upper + (b.Upper << 1) + c.Upper);
    }

    byte blurred(int left, int x, int right) => (byte)((column(left) + 2 * column(x) + column(right) + 8) >> 4);

    // A pixel at either end stands in for its missing neighbour.
    int inner = row.Length - channels, step = min(channels, inner);
    for (int x = 0; x < channels; x++) {
        target[x] = blurred(x, x, x + step);
        target[inner + x] = blurred(inner + x - step, inner + x, inner + x);
    }
    if (inner - channels < 64) {
        for (int x = channels; x < inner; x++) target[x] = blurred(x - channels, x, x + channels);
        return;
    }
    for (int next = channels; next < inner; next += 64) {
        // The last vector steps back, and writes some bytes a second time.
        int x = min(next, inner - 64);
        var (left0, left1) = columns(x - channels);
        var (middle0, middle1) = columns(x);
        var (right0, right1) = columns(x + channels);
        var lower = (left0 + (middle0 << 1) + right0 + 8) >> 4;
        var upper = (left1 + (middle1 << 1) + right1 + 8) >> 4;
        Vector512.Narrow(lower, upper).CopyTo(target, x);
    }
}

/// Each row holds whole pixels of `channels` bytes. The two images must not overlap.
void blur(byte[][] source, byte[][] target, int channels) {
    [Parallel] for (int y = 0; y < source.Length; y++) blurRow(source, y, target[y], channels);
}
