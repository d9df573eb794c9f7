// Finds the fields of CSV text with bit masks, as Geoff Langdale and Daniel Lemire find the strings of JSON.
// Whether a byte is quoted depends on all that comes before it, so this runs on one thread.

private uint positionsOf(Vector512<byte> block, char wanted) =>
    Vector512.Equals(block, (byte)wanted).ExtractMostSignificantBits();

/// Each bit becomes the parity of the bits up to it: set from an opening quote until its closing one.
private uint prefixParity(uint bits) {
    for (int shift = 1; shift < 64; shift *= 2) bits ^= bits << shift;
    return bits;
}

/// Writes the position of every comma and line feed outside quotes, and returns their number, or -1 if the text
/// ends inside quotes. `ends` needs eight elements to spare. A doubled quote closes and opens again, as it should.
int findFieldEnds(byte[] text, uint32[] ends) {
    int count = 0;
    uint carried = 0;

    void scan(Vector512<byte> block, int start) {
        uint quoted = prefixParity(positionsOf(block, '"')) ^ carried;
        carried = (uint)((int)quoted >> 63);
        uint bits = (positionsOf(block, ',') | positionsOf(block, '\n')) & ~quoted;
        int next = count;
        count += BitOperations.PopCount(bits);
        // A branch after each position would often be mispredicted. It is quicker to write some too many.
        do {
            // One check of the slice stands for those of its elements.
            uint32[] group = ends[next..next + 8];
            for (int k = 0; k < 8; k++, bits &= bits - 1) {
                group[k] = (uint32)(start + BitOperations.TrailingZeroCount(bits));
            }
            next += 8;
        } while (bits != 0);
    }

    int i = 0;
    for (; i <= text.Length - 64; i += 64) scan(Vector512.Create(text, i), i);
    byte[64] padded;
    copy(text[i..], padded);
    scan(Vector512.Create(padded), i);
    return carried == 0 ? count : -1;
}
