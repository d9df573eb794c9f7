int escapeQuotes(byte[] text, byte[] output) {
    int n = 0;
    foreach (byte c in text) {
        if (c == 34 || c == 92) output[n++] = 92;
        output[n++] = c;
    }
    return n;
}
