// Base64 with padding, by the method of Wojciech Muła and Daniel Lemire: a shuffle gives each three bytes a lane of
// 32 bits, shifts cut it into four digits, and a small table says how far each digit lies from its letter.

private class Tables {
    /// Three bytes, last one first, for each lane.
    static readonly Vector512<byte> Spread = (Vector512<uint32>.Indices * 0x030303 + 0x000102).AsByte();
    /// The way back. An index that is out of range gives a zero.
    static readonly Vector512<byte> Gather = Vector512.Create(
        2, 1, 0, 6, 5, 4, 10, 9, 8, 14, 13, 12, 18, 17, 16, 22,
        21, 20, 26, 25, 24, 30, 29, 28, 34, 33, 32, 38, 37, 36, 42, 41,
        40, 46, 45, 44, 50, 49, 48, 54, 53, 52, 58, 57, 56, 62, 61, 60,
        255, 255, 255, 255, 255, 255, 255, 255, 255, 255, 255, 255, 255, 255, 255, 255);

    /// From a digit to its letter, for: a to z, each of 0 to 9, +, / and A to Z.
    static readonly Vector128<byte> ToLetter = Vector128.Create(
        'a' - 26, -4, -4, -4, -4, -4, -4, -4, -4, -4, -4, '+' - 62, '/' - 63, 'A' - 0, 0, 0).AsByte();
    /// From a letter to its digit, by its high nibble. The slash, which shares one with the plus, comes first.
    static readonly Vector128<byte> ToDigit = Vector128.Create(
        63 - '/', 0, 62 - '+', 52 - '0', 0 - 'A', 0 - 'A', 26 - 'a', 26 - 'a', 0, 0, 0, 0, 0, 0, 0, 0).AsByte();

    /// A bit for each kind of row in the ASCII chart, and for each column the kinds that have no letter there.
    static readonly Vector128<byte> RowKind = Vector128.Create(16, 16, 1, 2, 4, 8, 4, 8, 16, 16, 16, 16, 16, 16, 16, 16);
    static readonly Vector128<byte> Gaps = Vector128.Create(21, 17, 17, 17, 17, 17, 17, 17, 17, 17, 19, 26, 27, 27, 27, 26);
}

/// The letters for the first 48 bytes.
private Vector512<byte> encodeBlock(Vector512<byte> bytes) {
    var bits = Vector512.Shuffle(bytes, Tables.Spread).AsUInt32();
    var digits = ((bits >> 18 & 0x3F) | (bits >> 4 & 0x3F00) | (bits << 10 & 0x3F0000) | (bits << 24 & 0x3F000000)).AsByte();
    var kinds = Vector512.ConditionalSelect(Vector512.LessThan(digits, 26), 13, Vector512.SubtractSaturate(digits, 51));
    return digits + Vector512.Lookup(Tables.ToLetter, kinds);
}

/// Writes 48 bytes from `at` on. The result is not zero where there is no letter.
private Vector512<byte> decodeBlock(Vector512<byte> letters, byte[] data, int at) {
    var high = letters >> 4;
    var row = Vector512.ConditionalSelect(Vector512.Equals(letters, (byte)'/'), 0, high);
    var digits = letters + Vector512.Lookup(Tables.ToDigit, row);
    var pairs = ((digits.AsUInt16() << 6 & 0xFC0) | digits.AsUInt16() >> 8).AsUInt32();
    var bytes = Vector512.Shuffle((pairs << 12 | pairs >> 16).AsByte(), Tables.Gather);
    bytes.GetLower().CopyTo(data, at);
    bytes.GetUpper().GetLower().CopyTo(data, at + 32);
    return Vector512.Lookup(Tables.RowKind, high) & Vector512.Lookup(Tables.Gaps, letters & 15);
}

/// Writes four letters for every three bytes or part of three, and returns their number.
int encodeBase64(byte[] data, byte[] text) {
    // A block reads 16 bytes more than it uses.
    int blocks = max(data.Length - 16, 0) / 48;
    [Parallel] for (int i = 0; i < blocks; i++) encodeBlock(Vector512.Create(data, i * 48)).CopyTo(text, i * 64);

    int rest = data.Length - blocks * 48;
    int letters = (rest + 2) / 3 * 4;
    byte[128] padded;
    byte[128] last;
    copy(data[blocks * 48..], padded);
    for (int i = 0; i * 48 < rest; i++) encodeBlock(Vector512.Create(padded, i * 48)).CopyTo(last, i * 64);
    fill(last[(rest * 4 + 2) / 3..letters], (byte)'=');
    copy(last[..letters], text[blocks * 64..]);
    return blocks * 64 + letters;
}

/// Whether all the blocks of `text` hold nothing but letters.
private bool decodeBlocks(byte[] text, byte[] data) {
    var faults = Vector512<byte>.Zero;
    for (int i = 0; i < text.Length / 64; i++) faults |= decodeBlock(Vector512.Create(text, i * 64), data, i * 48);
    return faults == 0;
}

/// Returns the number of bytes, or -1 if `text` is not base64 with its padding and without white space.
int decodeBase64(byte[] text, byte[] data) {
    const int PIECE = 256;
    if (text.Length % 4 != 0) return -1;
    int letters = text.Length;
    while (letters > 0 && letters > text.Length - 2 && text[letters - 1] == '=') letters--;

    int blocks = letters / 64;
    int invalid = 0;
    [Parallel] for (int first = 0; first < blocks; first += PIECE) {
        int end = min(first + PIECE, blocks);
        invalid |= decodeBlocks(text[first * 64..end * 64], data[first * 48..end * 48]) ? 0 : 1;
    }

    byte[64] padded;
    byte[48] last;
    fill(padded, (byte)'A');
    copy(text[blocks * 64..letters], padded);
    if (invalid != 0 || !decodeBlocks(padded, last)) return -1;
    copy(last[..letters % 64 * 3 / 4], data[blocks * 48..]);
    return letters * 3 / 4;
}
