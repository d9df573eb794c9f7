private int readVarint(byte[] data, ref int position) {
    int value = 0;
    for (int shift = 0; position < data.Length; shift += 7) {
        byte next = data[position++];
        value |= (next & 127) << shift;
        if (next < 128) break;
    }
    return value;
}

int32 sumVarints(byte[] data) {
    int total = 0;
    for (int position = 0; position < data.Length; ) total += readVarint(data, ref position);
    return (int32)total;
}
