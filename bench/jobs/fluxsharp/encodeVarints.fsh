[Wrap32]
private void WriteVarint(Span<byte> output, ref int n, uint32 value) {
    for (; value >= 0x80; value >>= 7) output[n++] = (byte)(value | 0x80);
    output[n++] = (byte)value;
}

/// Writes each value seven bits at a time, lowest first, and returns the number of bytes.
int encodeVarints(ReadOnlySpan<uint32> values, Span<byte> output) {
    int n = 0;
    foreach (uint32 value in values) WriteVarint(output, ref n, value);
    return n;
}
