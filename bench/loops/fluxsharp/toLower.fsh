void toLower(byte[] text, byte[] lower) {
    for (int i = 0; i < text.Length; i++) {
        byte c = text[i];
        lower[i] = c >= 65 && c <= 90 ? (byte)(c + 32) : c;
    }
}
