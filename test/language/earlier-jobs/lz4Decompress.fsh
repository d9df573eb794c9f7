/// Expands one LZ4 block, and returns its size.
int lz4Decompress(byte[] block, byte[] output) {
    int at = 0;
    int n = 0;
    while (at < block.Length) {
        int token = block[at++];
        int literals = token >> 4;
        if (literals == 15) {
            do {
                literals += block[at];
            } while (block[at++] == 255);
        }
        for (int i = 0; i < literals; i++) {
            output[n++] = block[at++];
        }
        if (at == block.Length) break;

        int offset = block[at] | (block[at + 1] << 8);
        at += 2;
        int matched = (token & 15) + 4;
        if (matched == 19) {
            do {
                matched += block[at];
            } while (block[at++] == 255);
        }
        // A match may overlap its own copy.
        for (int i = 0; i < matched; i++) {
            output[n + i] = output[n + i - offset];
        }
        n += matched;
    }
    return n;
}
