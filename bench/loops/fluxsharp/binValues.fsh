void binValues(double[] values, double low, double perUnit, int32[] bins) {
    foreach (double value in values) {
        bins[(int)((value - low) * perUnit)]++;
    }
}
