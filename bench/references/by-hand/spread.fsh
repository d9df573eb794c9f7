int spread(int32[] values) {
    int32 min = int32.MaxValue, max = int32.MinValue;
    foreach (int32 value in values) {
        min = Math.Min(min, value);
        max = Math.Max(max, value);
    }
    return max - min;
}
