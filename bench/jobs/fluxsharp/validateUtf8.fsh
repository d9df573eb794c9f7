private bool IsContinuation(byte value) => (value & 0xC0) == 0x80;

/// Returns the place of the first sequence that is not UTF-8, or -1 if there is none.
int validateUtf8(ReadOnlySpan<byte> text) {
    int i = 0;
    while (i < text.Length) {
        byte lead = text[i];
        if (lead < 0x80) {
            i++;
            continue;
        }
        if (lead is < 0xC2 or > 0xF4) return i;
        int size = lead switch { < 0xE0 => 2, < 0xF0 => 3, _ => 4 };
        if (i + size > text.Length) return i;
        int point = lead & (0x7F >> size);
        for (int k = 1; k < size; k++) {
            byte next = text[i + k];
            if (!IsContinuation(next)) return i;
            point = point << 6 | next & 0x3F;
        }
        if (size == 3 && point is < 0x800 or (>= 0xD800 and <= 0xDFFF)) return i;
        if (size == 4 && point is < 0x10000 or > 0x10FFFF) return i;
        i += size;
    }
    return -1;
}
