void hexEncode(ReadOnlySpan<byte> data, Span<byte> text) {
    int n = 0;
    foreach (byte value in data) {
        text[n++] = Digit(value >> 4);
        text[n++] = Digit(value & 15);
    }

    static byte Digit(int nibble) => (byte)(nibble < 10 ? '0' + nibble : 'a' + nibble - 10);
}
