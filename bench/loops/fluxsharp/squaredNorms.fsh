void squaredNorms(float[] points, int dimensions, float[] norms) {
    for (int p = 0; p < norms.Length; p++) {
        float total = 0;
        for (int d = 0; d < dimensions; d++) {
            float x = points[p * dimensions + d];
            total += x * x;
        }
        norms[p] = total;
    }
}
