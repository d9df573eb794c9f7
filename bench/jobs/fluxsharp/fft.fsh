private void Butterfly(Span<double> data, int even, int odd, double cosine, double sine) {
    double real = data[odd] * cosine - data[odd + 1] * sine;
    double imaginary = data[odd] * sine + data[odd + 1] * cosine;
    data[odd] = data[even] - real;
    data[odd + 1] = data[even + 1] - imaginary;
    data[even] += real;
    data[even + 1] += imaginary;
}

/// The Fourier transform of a power of two of complex numbers, each a pair of elements.
/// `roots` holds the first half of the roots of unity, clockwise.
void fft(ReadOnlySpan<double> signal, ReadOnlySpan<double> roots, Span<double> spectrum) {
    int n = signal.Length / 2;
    for (int i = 0, reversed = 0; i < n; i++) {
        spectrum[2 * reversed] = signal[2 * i];
        spectrum[2 * reversed + 1] = signal[2 * i + 1];
        int bit = n >> 1;
        for (; (reversed & bit) != 0; bit >>= 1) reversed ^= bit;
        reversed |= bit;
    }
    for (int half = 1; half < n; half *= 2) {
        int step = n / half;
        for (int start = 0; start < n; start += 2 * half) {
            for (int k = 0; k < half; k++) {
                Butterfly(spectrum, 2 * (start + k), 2 * (start + k + half), roots[k * step], roots[k * step + 1]);
            }
        }
    }
}
