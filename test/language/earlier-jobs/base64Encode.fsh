/// Returns the length of the text, with its padding.
int base64Encode(byte[] data, byte[64] alphabet, byte[] text) {
    int n = 0;
    int i = 0;
    for (; i + 2 < data.Length; i += 3) {
        int group = (data[i] << 16) | (data[i + 1] << 8) | data[i + 2];
        text[n++] = alphabet[group >> 18];
        text[n++] = alphabet[(group >> 12) & 63];
        text[n++] = alphabet[(group >> 6) & 63];
        text[n++] = alphabet[group & 63];
    }
    if (i < data.Length) {
        bool two = i + 1 < data.Length;
        int group = (data[i] << 16) | (two ? data[i + 1] << 8 : 0);
        text[n++] = alphabet[group >> 18];
        text[n++] = alphabet[(group >> 12) & 63];
        text[n++] = two ? alphabet[(group >> 6) & 63] : (byte)'=';
        text[n++] = (byte)'=';
    }
    return n;
}
