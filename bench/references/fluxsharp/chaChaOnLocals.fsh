[Wrap32]
private void quarterRound(ref uint32 a, ref uint32 b, ref uint32 c, ref uint32 d) {
    a += b; d = BitOperations.RotateLeft(d ^ a, 16);
    c += d; b = BitOperations.RotateLeft(b ^ c, 12);
    a += b; d = BitOperations.RotateLeft(d ^ a, 8);
    c += d; b = BitOperations.RotateLeft(b ^ c, 7);
}

[Wrap32]
void chaChaOnLocals(uint32[] words) {
    for (int at = 0; at + 16 <= words.Length; at += 16) {
        uint32[] block = words[at..at + 16];
        uint32 x0 = block[0], x1 = block[1], x2 = block[2], x3 = block[3];
        uint32 x4 = block[4], x5 = block[5], x6 = block[6], x7 = block[7];
        uint32 x8 = block[8], x9 = block[9], x10 = block[10], x11 = block[11];
        uint32 x12 = block[12], x13 = block[13], x14 = block[14], x15 = block[15];
        for (int round = 0; round < 10; round++) {
            quarterRound(ref x0, ref x4, ref x8, ref x12);
            quarterRound(ref x1, ref x5, ref x9, ref x13);
            quarterRound(ref x2, ref x6, ref x10, ref x14);
            quarterRound(ref x3, ref x7, ref x11, ref x15);
            quarterRound(ref x0, ref x5, ref x10, ref x15);
            quarterRound(ref x1, ref x6, ref x11, ref x12);
            quarterRound(ref x2, ref x7, ref x8, ref x13);
            quarterRound(ref x3, ref x4, ref x9, ref x14);
        }
        block[0] += x0; block[1] += x1; block[2] += x2; block[3] += x3;
        block[4] += x4; block[5] += x5; block[6] += x6; block[7] += x7;
        block[8] += x8; block[9] += x9; block[10] += x10; block[11] += x11;
        block[12] += x12; block[13] += x13; block[14] += x14; block[15] += x15;
    }
}
