void sparseProduct(int32[] starts, int32[] columns, double[] values, double[] x, double[] y) {
    for (int row = 0; row < y.Length; row++) {
        double total = 0;
        for (int k = starts[row]; k < starts[row + 1]; k++) {
            total += values[k] * x[columns[k]];
        }
        y[row] = total;
    }
}
