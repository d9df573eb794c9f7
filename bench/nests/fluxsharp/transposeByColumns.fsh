void transposeByColumns(float[] from, float[] to, int width, int height) {
    for (int x = 0; x < width; x++) {
        for (int y = 0; y < height; y++) to[x * height + y] = from[y * width + x];
    }
}
