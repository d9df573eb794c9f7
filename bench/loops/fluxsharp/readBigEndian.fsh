void readBigEndian(byte[] data, uint32[] words) {
    for (int i = 0; i < words.Length; i++) {
        int at = 4 * i;
        words[i] = (uint32)((data[at] << 24) | (data[at + 1] << 16) | (data[at + 2] << 8) | data[at + 3]);
    }
}
