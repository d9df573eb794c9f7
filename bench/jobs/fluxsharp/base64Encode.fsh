const byte Padding = (byte)'=';

/// Returns the length of the text, with its padding.
int base64Encode(ReadOnlySpan<byte> data, byte[64] alphabet, Span<byte> text) {
    int i = 0, n = 0;
    for (; i + 2 < data.Length; i += 3) {
        int group = data[i] << 16 | data[i + 1] << 8 | data[i + 2];
        text[n++] = Digit(group >> 18);
        text[n++] = Digit(group >> 12);
        text[n++] = Digit(group >> 6);
        text[n++] = Digit(group);
    }
    if (i < data.Length) {
        bool two = i + 1 < data.Length;
        int group = data[i] << 16 | (two ? data[i + 1] << 8 : 0);
        text[n++] = Digit(group >> 18);
        text[n++] = Digit(group >> 12);
        text[n++] = two ? Digit(group >> 6) : Padding;
        text[n++] = Padding;
    }
    return n;

    byte Digit(int bits) => alphabet[bits & 63];
}
