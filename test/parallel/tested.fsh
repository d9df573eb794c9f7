// Parallel loops whose iterations collide for some values of `k` and not for others.

void shifted(int32[] a, int32[] o, int n, int k) {
  [Parallel] for (int i = 0; i < n; i++) o[i + k] += o[i];
}

void overlappingRows(int32[] a, int32[] o, int n, int k) {
  [Parallel] for (int y = 0; y < n; y++) for (int x = 0; x < 4; x++) o[y * k + x] = (int32)(o[y * k + x] * 3 + y);
}

void wrappingIndex(int32[] a, int32[] o, int n, int k) {
  [Parallel] for (int i = 0; i < n; i++) o[(byte)(i * 32 * k)] = (int32)i;
}

int wrappingCounter(int32[] a, int32[] o, int n, int k) {
  int turns = 0;
  [Parallel] for (byte i = (byte)(250 - n); i < 251; i += (byte)(k | 1)) { o[i] += 1; turns++; }
  return turns;
}

void ring(int32[] a, int32[] o, int n, int k) {
  [Parallel] for (int i = 0; i < n; i++) o[(i + 1) % (k + 1)] = (int32)i;
}

void byFirst(int32[] a, int32[] o, int n, int k) {
  [Parallel] for (int i = 0; i < n; i++) o[i] += o[k];
}

void limitInArray(int32[] a, int32[] o, int n, int k) {
  o[k] = (int32)n;
  [Parallel] for (int i = 0; i < o[k]; i++) o[i] = 3;
}

void fromArgument(int32[] a, int32[] o, int n, int k) {
  [Parallel] for (int i = 0; i < n; i++) o[i] += a[i];
}

void slices(int32[] a, int32[] o, int n, int k) {
  [Parallel] for (int i = 0; i < n; i++) Array.Reverse(o[i * 3..i * 3 + k]);
}

void lanes(int32[] a, int32[] o, int n, int k) {
  [Parallel] for (int i = 0; i < n; i++) Vector128.Create((int32)i).CopyTo(o, i * k);
}

void countsOfItself(int32[] a, int32[] o, int n, int k) {
  [Parallel] for (int i = 0; i < n; i++) o[a[i] & 7]++;
}

void neverDivides(int32[] a, int32[] o, int n, int k) {
  [Parallel] for (int i = 0; i < n; i++) if (k != 0) o[i + 8 / k] = o[i];
}
