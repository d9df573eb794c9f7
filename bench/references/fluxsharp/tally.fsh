private struct Bucket { public int count, sum; public int32 last; }

int tally(byte[] keys, int32[] values) {
    Bucket[256] buckets;
    for (int i = 0; i < keys.Length; i++) {
        ref Bucket bucket = ref buckets[keys[i]];
        bucket.count++;
        bucket.sum += values[i] - bucket.last;
        bucket.last = values[i];
    }
    int total = 0;
    foreach (Bucket each in buckets) total += each.count * each.sum;
    return total;
}
