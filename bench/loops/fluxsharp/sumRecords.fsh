int readShort(byte[] data, int at) => data[at] | (data[at + 1] << 8);

void writeShort(byte[] data, int at, int value) {
    data[at] = (byte)value;
    data[at + 1] = (byte)(value >> 8);
}

void sumRecords(byte[] records, byte[] sums) {
    for (int i = 0; i < records.Length / 4; i++) {
        writeShort(sums, 2 * i, readShort(records, 4 * i) + readShort(records, 4 * i + 2));
    }
}
