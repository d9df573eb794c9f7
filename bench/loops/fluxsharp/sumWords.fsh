uint32 sumWords(byte[] data) {
    uint32 total = 0;
    for (int i = 0; i + 4 <= data.Length; i += 4) {
        total += (uint32)(data[i] | (data[i + 1] << 8) | (data[i + 2] << 16) | (data[i + 3] << 24));
    }
    return total;
}
