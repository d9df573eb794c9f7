int stripSpaces(byte[] text, byte[] output) {
    int n = 0;
    for (int i = 0; i < text.Length; i++) {
        if (text[i] != 32) output[n++] = text[i];
    }
    return n;
}
