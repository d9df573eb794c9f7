private (int32 min, int32 max) extremes(int32[] values) {
    (int32 min, int32 max) found = (int32.MaxValue, int32.MinValue);
    foreach (int32 value in values) found = (Math.Min(found.min, value), Math.Max(found.max, value));
    return found;
}

int spread(int32[] values) {
    var (min, max) = extremes(values);
    return max - min;
}
