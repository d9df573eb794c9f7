bool isContinuation(byte value) => (value & 0xC0) == 0x80;

/// Returns the place of the first sequence that is not UTF-8, or -1 if there is none.
int validateUtf8(byte[] text) {
    int i = 0;
    while (i < text.Length) {
        byte lead = text[i];
        if (lead < 0x80) {
            i++;
            continue;
        }
        if (lead < 0xC2 || lead > 0xF4) return i;
        int size = lead < 0xE0 ? 2 : lead < 0xF0 ? 3 : 4;
        if (i + size > text.Length) return i;
        int point = lead & (0x7F >> size);
        for (int k = 1; k < size; k++) {
            if (!isContinuation(text[i + k])) return i;
            point = (point << 6) | (text[i + k] & 0x3F);
        }
        if (size == 3 && (point < 0x800 || (point >= 0xD800 && point <= 0xDFFF))) return i;
        if (size == 4 && (point < 0x10000 || point > 0x10FFFF)) return i;
        i += size;
    }
    return -1;
}
