void stridedAxpy(int n, double a, double[] x, int stepX, double[] y, int stepY) {
    int atX = 0;
    int atY = 0;
    for (int i = 0; i < n; i++) {
        y[atY] += a * x[atX];
        atX += stepX;
        atY += stepY;
    }
}
