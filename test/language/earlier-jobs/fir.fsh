/// Filters 16-bit samples. The taps have 15 bits of fraction, and their sum of products must fit 32 bits.
void fir(short[] samples, short[] taps, short[] output) {
    for (int i = 0; i + taps.Length <= samples.Length; i++) {
        int32 total = 0;
        for (int k = 0; k < taps.Length; k++) {
            total += samples[i + k] * taps[k];
        }
        output[i] = (short)(total >> 15);
    }
}
