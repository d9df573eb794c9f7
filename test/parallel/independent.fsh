// Parallel loops whose tests pass when `a` and `o` are apart and have `w * h` elements or more. Each is run beside its
// serial twin. All take the same arguments.

void map(int32[] a, int32[] o, int w, int h) {
  [Parallel] for (int i = 0; i < o.Length; i++) o[i] = (int32)(a[i] * 3 + w);
}

void rows(int32[] a, int32[] o, int w, int h) {
  [Parallel] for (int y = 0; y < h; y++) for (int x = 0; x < w; x++) o[y * w + x] += a[y * w + w - 1 - x];
}

void columns(int32[] a, int32[] o, int w, int h) {
  [Parallel] for (int x = 0; x < w; x++) for (int y = 1; y < h; y++) o[y * w + x] += o[(y - 1) * w + x];
}

void transposed(int32[] a, int32[] o, int w, int h) {
  [Parallel] for (int y = 0; y < h; y++) for (int x = 0; x < w; x++) o[x * h + y] = a[y * w + x];
}

void prefixesOfRows(int32[] a, int32[] o, int w, int h) {
  [Parallel] for (int y = 0; y < h; y++) for (int x = 0; x < w; x++) if (x > 0) o[y * w + x] += o[y * w + x - 1];
}

void tiles(int32[] a, int32[] o, int w, int h) {
  [Parallel] for (int top = 0; top < h; top += 3)
    for (int left = 0; left < w; left += 4)
      for (int y = top; y < Math.Min(top + 3, h); y++)
        for (int x = left; x < left + 4 && x < w; x++) o[y * w + x] += a[x];
}

void fixedTiles(int32[] a, int32[] o, int w, int h) {
  [Parallel] for (int y = 0; y < h; y++)
    for (int left = 0; left < w; left += 4)
      for (int i = 0; i < 4; i++) if (left + i < w) o[y * w + left + i] += a[i];
}

void vectorsAndTail(int32[] a, int32[] o, int w, int h) {
  [Parallel] for (int y = 0; y < h; y++) {
    int x = 0;
    for (; x + 4 <= w; x += 4) (Vector128.Create(a, y * w + x) + Vector128.Create(o, y * w + x)).CopyTo(o, y * w + x);
    for (; x < w; x++) o[y * w + x] += a[y * w + x];
  }
}

void downwards(int32[] a, int32[] o, int w, int h) {
  [Parallel] for (int i = w * h - 1; i >= 0; i -= 2) o[i] += (int32)i;
}

void oddFromEven(int32[] a, int32[] o, int w, int h) {
  [Parallel] for (int i = 1; i < w * h - 1; i += 2) o[i] = (int32)(o[i - 1] + o[i + 1]);
}

void stepOfWidth(int32[] a, int32[] o, int w, int h) {
  [Parallel] for (int start = 0; start < w * h; start += w) Array.Sort(o[start..start + w]);
}

int twoCounters(int32[] a, int32[] o, int w, int h) {
  int k = 0;
  [Parallel] for (int i = 0; i != w * h / 2; i++) { o[k++] = a[i]; o[k++] += a[i]; }
  return k;
}

void reversed(int32[] a, int32[] o, int w, int h) {
  [Parallel] for (int i = 0, j = w * h - 1; i < j; i++, j--) (o[i], o[j]) = (o[j], o[i]);
}

[Wrap32] void narrow(int32[] a, int32[] o, int w, int h) {
  int32 width = (int32)w;
  [Parallel] for (int32 y = 0; y < h; y++) for (int32 x = 0; x < width; x++) o[y * width + x] += y - x;
}

void byDivision(int32[] a, int32[] o, int w, int h) {
  [Parallel] for (int i = 0; i < w * h; i++) { int y = i / w, x = i % w; o[y * w + x] += (int32)(x ^ y); }
}

void rotated(int32[] a, int32[] o, int w, int h) {
  [Parallel] for (int i = 0; i < w * h; i++) o[(i + w) % (w * h)] += a[i];
}

void halved(int32[] a, int32[] o, int w, int h) {
  [Parallel] for (int i = 0; i + 1 < w * h; i += 2) o[i / 2] = (int32)(a[i] + a[i + 1]);
}

void compactedRows(int32[] a, int32[] o, int w, int h) {
  [Parallel] for (int y = 0; y < h; y++) {
    int kept = 0;
    for (int x = 0; x < w; x++) if (a[y * w + x] > 0) o[y * w + kept++] = a[y * w + x];
  }
}

void eliminated(int32[] a, int32[] o, int w, int h) {
  [Parallel] for (int y = 1; y < h; y++) for (int x = 0; x < w; x++) o[y * w + x] -= o[x];
}

void triangle(int32[] a, int32[] o, int w, int h) {
  [Parallel] for (int y = 0; y < Math.Min(w, h); y++) for (int x = 0; x <= y; x++) o[y * w + x] += a[x];
}

private void quicksort(int32[] v) {
  if (v.Length < 2) return;
  int kept = 0;
  for (int i = 1; i < v.Length; i++) if (v[i] < v[0]) { kept++; (v[i], v[kept]) = (v[kept], v[i]); }
  (v[0], v[kept]) = (v[kept], v[0]);
  quicksort(v[..kept]);
  quicksort(v[kept + 1..]);
}

void recursive(int32[] a, int32[] o, int w, int h) {
  [Parallel] for (int y = 0; y < h; y++) quicksort(o[y * w..(y + 1) * w]);
}

void shrinkingView(int32[] a, int32[] o, int w, int h) {
  [Parallel] for (int y = 0; y < h; y++) {
    for (var rest = o[y * w..(y + 1) * w]; rest.Length > 0; rest = rest[1..]) rest[0] += (int32)rest.Length;
  }
}

void scratch(int32[] a, int32[] o, int w, int h) {
  [Parallel] for (int y = 0; y < h; y++) {
    var before = new int32[w];
    var after = new int32[w];
    for (int round = 0; round < 3; round++) {
      for (int x = 0; x < w; x++) after[x] = (int32)(before[w - 1 - x] + a[y * w + x]);
      (before, after) = (after, before);
    }
    Array.Copy(before, 0, o, y * w, w);
  }
}

void matrix(int32[] a, int32[] o, int w, int h) {
  var m = new int32[h, w];
  [Parallel] for (int x = 0; x < w; x++) for (int y = 0; y < h; y++) m[y, x] = a[y * w + x];
  [Parallel] for (int y = 0; y < h; y++) for (int x = 0; x < w; x++) m[y, (m[y, x] & 0xffff) % w]++;
  for (int i = 0; i < w * h; i++) o[i] = m[i / w, i % w];
}

private class Random {
  ulong state;
  public Random(int seed) { state = (ulong)seed; }
  public int32 Next() { state = state * 6364136223846793005 + 1; return (int32)(state >> 40); }
}

void objects(int32[] a, int32[] o, int w, int h) {
  var kept = new Random[w * h];
  [Parallel] for (int i = 0; i < w * h; i++) {
    var random = new Random(a[i]);
    o[i] = (int32)(random.Next() + $"{i}".Length);
    kept[i] = random;
  }
  for (int i = 0; i < w * h; i++) o[i] ^= kept[i].Next();
}

private class Image {
  public int width, height, total, largest;
  public readonly int32[] pixels;
  public Image(int w, int h) { width = w; height = h; pixels = new int32[w * h]; }
  public void Read(int32[] a) {
    [Parallel] for (int y = 0; y < height; y++) for (int x = 0; x < width; x++) {
      int32 value = a[y * width + x];
      pixels[y * width + x] = value;
      total += value;
      if (value > largest) largest = value;
    }
  }
}

int fields(int32[] a, int32[] o, int w, int h) {
  var image = new Image(w, h);
  image.Read(a);
  Array.Copy(image.pixels, o, w * h);
  return image.total ^ image.largest;
}

private class Tree {
  readonly int32[] nodes;
  public Tree(int32[] values) { nodes = (int32[])values.Clone(); }
  private int32 Sum(int node) => node >= nodes.Length ? 0 : (int32)(nodes[node] + Sum(2 * node + 1) + Sum(2 * node + 2));
  public void Sums(int32[] o) { [Parallel] for (int i = 0; i < o.Length; i++) o[i] = Sum(i); }
}

void recursiveMethod(int32[] a, int32[] o, int w, int h) {
  new Tree(a).Sums(o);
}

private struct Pair { public int32 first; public int32 second; }

void structs(int32[] a, int32[] o, int w, int h) {
  var pairs = new Pair[w * h];
  for (int i = 0; i < pairs.Length; i++) pairs[i].second = a[i];
  [Parallel] for (int i = 1; i < pairs.Length; i++) pairs[i].first = pairs[i - 1].second;
  for (int i = 0; i < pairs.Length; i++) o[i] = pairs[i].first;
}

long integers(int32[] a, int32[] o, int w, int h) {
  int sum = 5, product = 3, all = -1, some = 0, parity = 7, positive = 0;
  byte low = 1;
  int32 least = 0, most = 0;
  bool any = false, each = true;
  [Parallel] for (int y = 0; y < h; y++) for (int x = 0; x < w; x++) {
    int32 value = a[y * w + x];
    sum -= value;
    product *= value | 1;
    all &= value | 0x7f0;
    some |= value & 0x1011;
    parity ^= value;
    low += (byte)value;
    if (value > 0) positive++;
    if (a[y * w + x] > most) most = a[y * w + x];
    least = Math.Min(least, value);
    if (value % 50 == 0) any = true;
    each = each && value % 70 != 0;
  }
  return sum + product + all + some + parity + positive + low + least * 3 + most * 5 + (any ? 11 : 0) + (each ? 13 : 0);
}

[FastMath] double floats(int32[] a, int32[] o, int w, int h) {
  double sum = 0.5, least = 0;
  float most = -1;
  [Parallel] for (int i = 0; i < w * h; i++) {
    float value = a[i] % 1000;
    sum += value;
    least = Math.Min(least, value);
    if (value > most) most = value;
  }
  return sum + least * 3 + most * 7;
}

void histogram(int32[] a, int32[] o, int w, int h) {
  [Parallel] for (int i = 0; i < w * h; i++) o[a[i] & 3]++;
}

void maxima(int32[] a, int32[] o, int w, int h) {
  [Parallel] for (int i = 0; i < w * h; i++) { int32 value = a[i]; if (value > o[i & 3]) o[i & 3] = value; }
}

private void add(ref int total, int32[] a) {
  [Parallel] for (int i = 0; i < a.Length; i++) total += a[i];
}

int byReference(int32[] a, int32[] o, int w, int h) {
  int total = 1;
  add(ref total, a);
  return total;
}

void nested(int32[] a, int32[] o, int w, int h) {
  [Parallel] for (int y = 0; y < h; y++) [Parallel] for (int x = 0; x < w; x++) o[y * w + x] += a[x];
}

void unrolled(int32[] a, int32[] o, int w, int h) {
  [Parallel] for (int y = 0; y + 2 <= h; y += 2) for (int x = 0; x + 3 <= w; x += 3) {
    o[y * w + x]++; o[y * w + x + 1] += 2; o[y * w + x + 2] += 3;
    o[(y + 1) * w + x] += 4; o[(y + 1) * w + x + 1] += 5; o[(y + 1) * w + x + 2] += o[y * w + x];
  }
}

private int power(in int x, int n) => n == 0 ? 1 : x * power(x, n - 1);
private void measure(int w, out int size) { size = 2 * w; }

void referencesThatAreOnlyRead(int32[] a, int32[] o, int w, int h) {
  measure(w, out int size);
  var pair = (w, h);
  int captured(int n) => n == 0 ? size + pair.Item2 : captured(n - 1) + 1;
  [Parallel] for (int i = 0; i < w * h; i++) o[i] = (int32)(power(i, 2) + power(w, 3) + captured(i));
}
