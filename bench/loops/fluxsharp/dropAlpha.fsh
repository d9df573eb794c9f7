void dropAlpha(byte[] rgba, byte[] rgb) {
    int written = 0;
    for (int i = 0; i + 3 < rgba.Length; i += 4) {
        int at = written;
        rgb[at] = rgba[i];
        rgb[at + 1] = rgba[i + 1];
        rgb[at + 2] = rgba[i + 2];
        written = at + 3;
    }
}
