void columnSums(double[] grid, double[] sums, int width, int height) {
    for (int x = 0; x < width; x++) {
        double sum = 0;
        for (int y = 0; y < height; y++) sum += grid[y * width + x];
        sums[x] = sum;
    }
}
