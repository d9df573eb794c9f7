void brighten(byte[] source, byte[] target, int amount) {
    for (int i = 0; i < source.Length; i++) {
        target[i] = (byte)min(max(source[i] + amount, 0), 255);
    }
}
