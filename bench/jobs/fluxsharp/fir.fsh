/// Filters 16-bit samples. The taps have 15 bits of fraction, and their sum of products must fit 32 bits.
[Wrap32]
void fir(ReadOnlySpan<short> samples, ReadOnlySpan<short> taps, Span<short> output) {
    for (int i = 0; i + taps.Length <= samples.Length; i++) {
        var window = samples.Slice(i, taps.Length);
        int32 total = 0;
        for (int k = 0; k < taps.Length; k++) total += window[k] * taps[k];
        output[i] = (short)(total >> 15);
    }
}
