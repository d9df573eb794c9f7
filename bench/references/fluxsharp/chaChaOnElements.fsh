[Wrap32]
private void quarterRound(ref uint32 a, ref uint32 b, ref uint32 c, ref uint32 d) {
    a += b; d = BitOperations.RotateLeft(d ^ a, 16);
    c += d; b = BitOperations.RotateLeft(b ^ c, 12);
    a += b; d = BitOperations.RotateLeft(d ^ a, 8);
    c += d; b = BitOperations.RotateLeft(b ^ c, 7);
}

[Wrap32]
void chaChaOnElements(uint32[] words) {
    for (int at = 0; at + 16 <= words.Length; at += 16) {
        uint32[] block = words[at..at + 16];
        uint32[16] x;
        copy(block, x);
        for (int round = 0; round < 10; round++) {
            quarterRound(ref x[0], ref x[4], ref x[8], ref x[12]);
            quarterRound(ref x[1], ref x[5], ref x[9], ref x[13]);
            quarterRound(ref x[2], ref x[6], ref x[10], ref x[14]);
            quarterRound(ref x[3], ref x[7], ref x[11], ref x[15]);
            quarterRound(ref x[0], ref x[5], ref x[10], ref x[15]);
            quarterRound(ref x[1], ref x[6], ref x[11], ref x[12]);
            quarterRound(ref x[2], ref x[7], ref x[8], ref x[13]);
            quarterRound(ref x[3], ref x[4], ref x[9], ref x[14]);
        }
        for (int i = 0; i < 16; i++) block[i] += x[i];
    }
}
