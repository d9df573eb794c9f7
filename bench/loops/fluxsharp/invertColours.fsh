void invertColours(byte[] rgba) {
    for (int i = 0; i < rgba.Length; i++) {
        if ((i & 3) != 3) rgba[i] = (byte)(255 - rgba[i]);
    }
}
