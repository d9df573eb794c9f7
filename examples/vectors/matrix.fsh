// The product of matrices, in the layers of Kazushige Goto and Robert van de Geijn. A block of `b` is packed so that
// it is read in order from the level 2 cache, a strip of `a` stays in level 1, and a tile of `c` stays in registers.

const int BLOCK = 256;
const int ROWS = 6;
const int LANES = Vector512<double>.Count;

/// The vectors in a row of a tile. Twelve registers hold the tile under AVX-512 and under AVX2.
private int across() => Vector512.IsHardwareAccelerated ? 2 : 1;

/// Copies some columns of `b` into a panel, with zeros for those beyond its edge.
private void pack(double[][] b, int column, double[] panel) {
    int width = across() * LANES;
    int present = min(width, b.GetLength(1) - column);
    if (present < width) clear(panel);
    for (int k = 0; k < b.Length; k++) {
        if (present < width) copy(b[k][column..], panel[k * width..]);
        else for (int x = 0; x < width; x += LANES) Vector512.Create(b[k], column + x).CopyTo(panel, k * width + x);
    }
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
        for (int v = 0; v < across(); v++) if (row < c.Length) store(sums[row][v], c[row], column + v * LANES, start > 0);
    }
}

/// Writes or adds as many lanes as the row has room for.
private void store(Vector512<double> sums, double[] row, int x, bool adds) {
    if (x <= row.Length - LANES) (adds ? sums + Vector512.Create(row, x) : sums).CopyTo(row, x);
    else for (int i = x; i < row.Length; i++) row[i] = adds ? sums[i - x] + row[i] : sums[i - x];
}

/// Sets `c` to the product of `a` and `b`, neither of which it may overlap. Every CPU gives the same bits.
void multiply(double[][] a, double[][] b, double[][] c) {
    int height = a.Length, depth = b.Length, width = b.GetLength(1);
    if (a.GetLength(1) != depth || c.Length != height || c.GetLength(1) != width) {
        throw new ArgumentException("the shapes of the matrices do not match");
    }
    if (depth == 0) clear(c);
    int panelWidth = across() * LANES;
    double[BLOCK * BLOCK] packed;
    int panelSize = BLOCK * panelWidth;
    for (int column = 0; column < width; column += BLOCK) {
        int panels = (min(BLOCK, width - column) + panelWidth - 1) / panelWidth;
        for (int start = 0; start < depth; start += BLOCK) {
            int end = min(start + BLOCK, depth);
            [Parallel] for (int p = 0; p < panels; p++) {
                pack(b[start..end], column + p * panelWidth, packed[p * panelSize..(p + 1) * panelSize]);
            }
            [Parallel] for (int top = 0; top < height; top += ROWS) {
                int bottom = min(top + ROWS, height);
                for (int p = 0; p < panels; p++) {
                    multiplyTile(a[top..bottom], start, end, packed[p * panelSize..], c[top..bottom], column + p * panelWidth);
                }
            }
        }
    }
}
