// Each is compiled twice: as it is, and without its [Parallel].

// Even and compute-bound.
void forces(double[] x, double[] y, double[] pull) {
  [Parallel] for (int i = 0; i < pull.Length; i++) {
    double total = 0;
    for (int j = 0; j < x.Length; j++) {
      double dx = x[j] - x[i], dy = y[j] - y[i];
      total += dx / Math.Sqrt(dx * dx + dy * dy + 0.01);
    }
    pull[i] = total;
  }
}

void waves(double[] source, double[] target) {
  [Parallel] for (int i = 0; i < target.Length; i++) target[i] = Math.Sin(source[i]) * Math.Exp(-source[i]);
}

int collatz(int count) {
  int steps = 0;
  [Parallel] for (int i = 1; i <= count; i++)
    for (int n = i; n != 1; steps++) n = (n & 1) == 0 ? n >> 1 : 3 * n + 1;
  return steps;
}

// Uneven: the rows through the set take far longer than the others.
void mandelbrot(byte[] image, int side) {
  [Parallel] for (int y = 0; y < side; y++) {
    for (int x = 0; x < side; x++) {
      double cx = 3.0 * x / side - 2, cy = 3.0 * y / side - 0.5, zx = 0, zy = 0;
      int n = 0;
      for (; n < 255 && zx * zx + zy * zy < 4; n++) (zx, zy) = (zx * zx - zy * zy + cx, 2 * zx * zy + cy);
      image[y * side + x] = (byte)n;
    }
  }
}

// Uneven: the first iterations are the longest.
void nearest(double[] x, double[] y, double[] distance) {
  [Parallel] for (int i = 0; i < distance.Length; i++) {
    double total = 0;
    for (int j = i + 1; j < x.Length; j++) total += Math.Sqrt((x[j] - x[i]) * (x[j] - x[i]) + (y[j] - y[i]) * (y[j] - y[i]));
    distance[i] = total;
  }
}

// These are light, and the hardest to keep level with one thread.
void invert(byte[] source, byte[] target) {
  [Parallel] for (int i = 0; i < target.Length; i++) target[i] = (byte)(255 - source[i]);
}

[FastMath] float dot(float[] a, float[] b) {
  float total = 0;
  [Parallel] for (int i = 0; i < a.Length; i++) total += a[i] * b[i];
  return total;
}

void histogram(byte[] bytes, uint32[256] counts) {
  [Parallel] for (int i = 0; i < bytes.Length; i++) counts[bytes[i]]++;
}

void blur(float[] source, float[] target, int side) {
  [Parallel] for (int y = 1; y < side - 1; y++) {
    for (int x = 1; x < side - 1; x++) {
      int at = y * side + x;
      target[at] = (source[at - side] + source[at - 1] + source[at + 1] + source[at + side]) * 0.25f;
    }
  }
}

void columnSums(float[] grid, float[] sums, int side) {
  [Parallel] for (int x = 0; x < side; x++) {
    float total = 0;
    for (int y = 0; y < side; y++) total += grid[y * side + x];
    sums[x] = total;
  }
}

// The work of a row is not known before the loop.
void sparseProduct(int32[] starts, int32[] columns, double[] values, double[] vector, double[] result) {
  [Parallel] for (int row = 0; row < result.Length; row++) {
    double total = 0;
    for (int k = starts[row]; k < starts[row + 1]; k++) total += values[k] * vector[columns[k]];
    result[row] = total;
  }
}
