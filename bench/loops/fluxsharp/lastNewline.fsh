int lastNewline(byte[] text) {
    int last = -1;
    for (int i = 0; i < text.Length; i++) {
        if (text[i] == 10) {
            last = i;
        }
    }
    return last;
}
