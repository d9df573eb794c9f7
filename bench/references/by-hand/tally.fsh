private struct Bucket { public int count, sum; public int32 last; }

int tally(byte[] keys, int32[] values) {
    Bucket[256] buckets;
    for (int i = 0; i < keys.Length; i++) {
        byte key = keys[i];
        buckets[key].count++;
        buckets[key].sum += values[i] - buckets[key].last;
        buckets[key].last = values[i];
    }
    int total = 0;
    foreach (Bucket each in buckets) total += each.count * each.sum;
    return total;
}
