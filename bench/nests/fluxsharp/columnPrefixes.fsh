void columnPrefixes(int32[] grid, int32[] sums, int width, int height) {
    for (int x = 0; x < width; x++) {
        sums[x] = grid[x];
        for (int y = 1; y < height; y++) sums[y * width + x] = (int32)(sums[(y - 1) * width + x] + grid[y * width + x]);
    }
}
