/// Writes each value seven bits at a time, lowest first, and returns the number of bytes.
int encodeVarints(uint32[] values, byte[] output) {
    int n = 0;
    for (int i = 0; i < values.Length; i++) {
        uint32 value = values[i];
        while (value >= 0x80) {
            output[n++] = (byte)(value | 0x80);
            value >>= 7;
        }
        output[n++] = (byte)value;
    }
    return n;
}
