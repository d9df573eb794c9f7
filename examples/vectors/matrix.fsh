// The product of matrices, in the layers of Kazushige Goto and Robert van de Geijn. A block of `b` is packed so that
// it is read in order from the level 2 cache, a strip of `a` stays in level 1, and a tile of `c` stays in registers.

const int BLOCK = 256;
const int ROWS = 6;
const int LANES = Vector512<double>.Count;

/// The vectors in a row of a tile. Twelve registers hold the tile under AVX-512 and under AVX2.
private int across() => Vector512.IsHardwareAccelerated ? 2 : 1;

/// Copies columns of `b` into a panel. The last one may be narrow: what is left in its other lanes is never stored.
private void pack(double[][] b, int column, double[] panel) {
    int step = across() * LANES;
    for (int k = 0; k < b.Length; k++) {
        double[] from = b[k][column..];
        if (from.Length < step) copy(from, panel[k * step..]);
        else for (int x = 0; x < step; x += LANES) Vector512.Create(from, x).CopyTo(panel, k * step + x);
    }
}

/// Writes or adds as many lanes as `row` has room for.
private void store(Vector512<double> sums, double[] row, bool adds) {
    if (row.Length >= LANES) (adds ? sums + Vector512.Create(row) : sums).CopyTo(row);
    else for (int i = 0; i < row.Length; i++) row[i] = adds ? sums[i] + row[i] : sums[i];
}

/// Multiplies the columns of `a` from `start` up to `end` by a panel, into `c` from `column` on.
private void multiplyTile(double[][] a, int start, int end, double[] panel, double[][] c, int column) {
    Vector512<double>[ROWS][2] sums;
    for (int k = start; k < end; k++) {
        for (int row = 0; row < ROWS; row++) {
            // The last strip may be short, and then repeats its last row.
            double factor = a[min(row, a.Length - 1)][k];
            for (int v = 0; v < across(); v++) {
                var values = Vector512.Create(panel, ((k - start) * across() + v) * LANES);
                sums[row][v] = Vector512.FusedMultiplyAdd(values, factor, sums[row][v]);
            }
        }
    }
    for (int row = 0; row < ROWS; row++) {
        for (int v = 0; v < across(); v++) {
            if (row < c.Length) store(sums[row][v], c[row][min(column + v * LANES, c.GetLength(1))..], start > 0);
        }
    }
}

/// Sets `c` to the product of `a` and `b`, neither of which it may overlap. Every CPU gives the same bits.
void multiply(double[][] a, double[][] b, double[][] c) {
    int height = a.Length, depth = b.Length, width = b.GetLength(1);
    if (a.GetLength(1) != depth || c.Length != height || c.GetLength(1) != width) {
        throw new ArgumentException("the shapes of the matrices do not match");
    }
    if (depth == 0) clear(c);
    int step = across() * LANES;
    var packed = new double[BLOCK / step, BLOCK * step];
    for (int left = 0; left < width; left += BLOCK) {
        int panels = (min(BLOCK, width - left) + step - 1) / step;
        for (int start = 0; start < depth; start += BLOCK) {
            int end = min(start + BLOCK, depth);
            [Parallel] for (int p = 0; p < panels; p++) pack(b[start..end], left + p * step, packed[p]);
            [Parallel] for (int top = 0; top < height; top += ROWS) {
                int bottom = min(top + ROWS, height);
                for (int p = 0; p < panels; p++) {
                    multiplyTile(a[top..bottom], start, end, packed[p], c[top..bottom], left + p * step);
                }
            }
        }
    }
}
