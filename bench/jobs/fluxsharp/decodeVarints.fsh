[Wrap32]
private uint32 ReadVarint(ReadOnlySpan<byte> data, ref int at) {
    uint32 value = 0;
    for (int32 shift = 0; ; shift += 7) {
        byte next = data[at++];
        value |= (uint32)(next & 0x7F) << shift;
        if (next < 0x80) return value;
    }
}

/// Returns the number of values.
int decodeVarints(ReadOnlySpan<byte> data, Span<uint32> values) {
    int count = 0, at = 0;
    while (at < data.Length) values[count++] = ReadVarint(data, ref at);
    return count;
}
