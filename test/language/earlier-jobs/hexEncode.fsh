byte hexDigit(int nibble) => (byte)(nibble < 10 ? '0' + nibble : 'a' + nibble - 10);

void hexEncode(byte[] data, byte[] text) {
    for (int i = 0; i < data.Length; i++) {
        byte value = data[i];
        text[2 * i] = hexDigit(value >> 4);
        text[2 * i + 1] = hexDigit(value & 15);
    }
}
