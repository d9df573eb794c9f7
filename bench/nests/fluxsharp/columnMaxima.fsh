void columnMaxima(byte[] grid, byte[] maxima, int width, int height) {
    for (int x = 0; x < width; x++) {
        byte best = 0;
        for (int y = 0; y < height; y++) {
            if (grid[y * width + x] > best) best = grid[y * width + x];
        }
        maxima[x] = best;
    }
}
