// Parallel loops that are long enough for helpers.

private long churn(long seed, int rounds) {
  for (int i = 0; i < rounds; i++) seed = seed * 6364136223846793005 + (seed >> 29) + 1;
  return seed;
}

void fill(long[] target, int count, int rounds) {
  [Parallel] for (int i = 0; i < count; i++) target[i] = churn(i, rounds) | 1;
}

// An index outside `counts` traps.
long tally(int32[] indices, int32[] counts, int rounds) {
  long total = 0;
  [Parallel] for (int i = 0; i < indices.Length; i++) {
    total ^= churn(i, rounds);
    counts[indices[i]]++;
  }
  return total;
}

// Each of these is known to stay in a range that does not hold the identity of its operation.
long extremes(int32[] values, int rounds) {
  int least = 1, most = 5, flipped = -1, masked = 0x7ff, signs = -3;
  [Parallel] for (int i = 0; i < values.Length; i++) {
    int32 value = churn(i, rounds) == 0 ? 0 : values[i];
    if (value < least) least = value;
    most = Math.Max(most, value);
    flipped ^= (byte)value;
    masked &= value | 0x700;
  }
  [Parallel] for (int i = 0; i < values.Length; i++) signs *= churn(i, rounds) == 0 ? 0 : 1;
  return least + most * 100 + flipped * 10000 + masked * 10000000 + signs * 100000000000;
}

[FastMath] float sum(float[] values) {
  float total = 0;
  [Parallel] for (int i = 0; i < values.Length; i++) total += values[i];
  return total;
}

private int depth(int n) => n == 0 ? 0 : depth(n - 1) + 1;

// Each iteration takes a while, and then does what its element of `plan` says.
void follow(int32[] plan, long[] target, int rounds) {
  [Parallel] for (int i = 0; i < plan.Length; i++) {
    long value = churn(i, rounds) | 1;
    switch (plan[i]) {
      case 1: throw new PlannedException($"iteration {i}");
      case 2: value = depth(-1); break;
      case 3: while (value != 0) value = churn(value, 10) | 1; break;
      case 4: value = (new byte[(1 << 30) + i])[i]; break;
    }
    target[i] = value;
  }
}

// Strings that helpers make outlive the loop.
string spell(int count, int rounds) {
  var texts = new string[count];
  [Parallel] for (int i = 0; i < count; i++) texts[i] = $"{i}:{churn(i, rounds) & 7};";
  return texts[0] + texts[count / 2] + texts[count - 1];
}

// Every iteration appends to a string that has room behind it.
int greet(int rounds, int spin) {
  int wrong = 0;
  for (int round = 0; round < rounds; round++) {
    string prefix = "a" + round;
    for (int i = 0; i < 5; i++) prefix += "bcdefgh";
    [Parallel] for (int i = 0; i < 4; i++) {
      int digit = churn(i, spin) == 0 ? 9 : i;
      if (!(prefix + digit).EndsWith($"h{i}")) wrong++;
    }
  }
  return wrong;
}

int litter(int count) {
  int total = 0;
  [Parallel] for (int i = 0; i < count; i++) total += $"{churn(i, 1000)}".Length;
  return total;
}

// Far more scratch in all than a call may hold at once.
int scratch(int count, int size) {
  int total = 0;
  [Parallel] for (int i = 0; i < count; i++) {
    var cells = new int[size];
    cells[i % size] = i;
    total += cells[7];
  }
  return total;
}

void nested(long[] target, int width, int rounds) {
  [Parallel] for (int y = 0; y < target.Length / width; y++) fill(target[y * width..(y + 1) * width], width, rounds);
}
