void convolve(float[] signal, float[] taps, float[] output) {
    for (int i = 0; i < output.Length; i++) {
        float sum = 0;
        for (int k = 0; k < taps.Length; k++) sum += signal[i + k] * taps[k];
        output[i] = sum;
    }
}
