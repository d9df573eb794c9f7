// Validates UTF-8 by the lookup method of John Keiser and Daniel Lemire.
//
// Nearly every fault shows in three nibbles: both of one byte, and the high one of the next. Each nibble looks up the
// faults that it could be part of, and a fault is real if all three name it.

private class Faults {
    const byte Short = 1;       // a leading byte, and then no continuation
    const byte Stray = 2;       // ASCII, and then a continuation
    const byte Overlong2 = 4;   // C0 or C1
    const byte Overlong3 = 8;   // E0, and then 80 to 9F
    const byte Surrogate = 16;  // ED, and then A0 to BF
    const byte Beyond = 32;     // F4 to FF, and then 90 to BF
    const byte Outside = 64;    // F0 or F5 to FF, and then 80 to 8F
    const byte Repeated = 128;  // two continuations, which is right only in a character of three or four bytes

    const byte Any = Short | Stray | Repeated;
    const byte High = Any | Beyond | Outside;
    const byte Continued = Stray | Overlong2 | Repeated;

    static readonly Vector128<byte> ByFirstHigh = Vector128.Create(
        Stray, Stray, Stray, Stray, Stray, Stray, Stray, Stray, Repeated, Repeated, Repeated, Repeated,
        Short | Overlong2, Short, Short | Overlong3 | Surrogate, Short | Beyond | Outside);
    static readonly Vector128<byte> ByFirstLow = Vector128.Create(
        Any | Overlong2 | Overlong3 | Outside, Any | Overlong2, Any, Any, Any | Beyond, High, High, High,
        High, High, High, High, High, High | Surrogate, High, High);
    static readonly Vector128<byte> BySecondHigh = Vector128.Create(
        Short, Short, Short, Short, Short, Short, Short, Short,
        Continued | Overlong3 | Outside, Continued | Overlong3 | Beyond,
        Continued | Surrogate | Beyond, Continued | Surrogate | Beyond, Short, Short, Short, Short);
}

/// Not zero where one of the 64 bytes from `i` on cannot follow the three before it.
private Vector512<byte> faultsAt(byte[] text, int i) {
    var first = Vector512.Create(text, i - 1);
    var second = Vector512.Create(text, i);
    var faults = Vector512.Lookup(Faults.ByFirstHigh, first >> 4)
        & Vector512.Lookup(Faults.ByFirstLow, first & 15)
        & Vector512.Lookup(Faults.BySecondHigh, second >> 4);
    // The high bit survives only for E0 and above two places back, or for F0 and above three places back.
    var third = Vector512.SubtractSaturate(Vector512.Create(text, i - 2), 0xE0 - 0x80);
    var fourth = Vector512.SubtractSaturate(Vector512.Create(text, i - 3), 0xF0 - 0x80);
    return faults ^ ((third | fourth) & Faults.Repeated);
}

/// The same, as if the text had zeros before and after it.
private Vector512<byte> faultsAtEdge(byte[] text, int i) {
    byte[3 + 64] padded;
    int start = max(i - 3, 0);
    copy(text[start..min(i + 64, text.Length)], padded[start - i + 3..]);
    return faultsAt(padded, 3);
}

/// Whether the blocks of 64 bytes are free of faults, but for the first three bytes, which are only looked back on.
private bool blocksAreValid(byte[] text) {
    var faults = Vector512<byte>.Zero;
    for (int i = 3; i <= text.Length - 64; i += 64) {
        var all = Vector512.Create(text, i - 3) | Vector512.Create(text, i);
        if (all.ExtractMostSignificantBits() != 0) faults |= faultsAt(text, i);
    }
    return faults == 0;
}

/// Whether `text` is well-formed UTF-8.
bool isUtf8(byte[] text) {
    const int PIECE = 16384;
    int end = text.Length / 64 * 64;
    int invalid = 0;
    [Parallel] for (int start = 64; start < end; start += PIECE) {
        invalid |= blocksAreValid(text[start - 3..min(start + PIECE, end)]) ? 0 : 1;
    }
    // The last block has a zero after the text, which no unfinished character can take.
    return invalid == 0 && (faultsAtEdge(text, 0) | faultsAtEdge(text, end)) == 0;
}
