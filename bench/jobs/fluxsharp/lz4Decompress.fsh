/// A length of four bits goes on in further bytes if all four are set.
private int ReadLength(ReadOnlySpan<byte> block, ref int at, int length) {
    if (length < 15) return length;
    do {
        length += block[at];
    } while (block[at++] == 255);
    return length;
}

/// Expands one LZ4 block, and returns its size.
int lz4Decompress(ReadOnlySpan<byte> block, Span<byte> output) {
    int at = 0, n = 0;
    while (at < block.Length) {
        int token = block[at++];
        int literals = ReadLength(block, ref at, token >> 4);
        block.Slice(at, literals).CopyTo(output[n..]);
        at += literals;
        n += literals;
        if (at == block.Length) break;

        int offset = BinaryPrimitives.ReadUInt16LittleEndian(block[at..]);
        at += sizeof(ushort);
        int matched = ReadLength(block, ref at, token & 15) + 4;
        // A match may overlap its own copy.
        for (int i = 0; i < matched; i++) output[n + i] = output[n + i - offset];
        n += matched;
    }
    return n;
}
