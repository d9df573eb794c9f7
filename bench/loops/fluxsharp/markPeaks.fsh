void markPeaks(int32[] values, byte[] peaks) {
    for (int i = 1; i < values.Length - 1; i++) {
        peaks[i] = (byte)(values[i - 1] + values[i + 1] < 2 * values[i] ? 1 : 0);
    }
}
