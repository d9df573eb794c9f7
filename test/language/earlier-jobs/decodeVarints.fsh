/// Returns the number of values.
int decodeVarints(byte[] data, uint32[] values) {
    int count = 0;
    int at = 0;
    while (at < data.Length) {
        uint32 value = 0;
        int shift = 0;
        byte next;
        do {
            next = data[at++];
            value |= (uint32)(next & 0x7F) << shift;
            shift += 7;
        } while (next >= 0x80);
        values[count++] = value;
    }
    return count;
}
