int blend(int a, int b, int weight) => a * (256 - weight) + b * weight;

/// Scales an RGBA image bilinearly. Positions have eight bits of fraction.
void resize(byte[] source, int width, int height, byte[] target, int newWidth, int newHeight) {
    int stepX = width * 256 / newWidth;
    int stepY = height * 256 / newHeight;
    for (int y = 0; y < newHeight; y++) {
        int top = (y * stepY) >> 8;
        int bottom = min(top + 1, height - 1);
        int down = (y * stepY) & 255;
        for (int x = 0; x < newWidth; x++) {
            int left = (x * stepX) >> 8;
            int right = min(left + 1, width - 1);
            int across = (x * stepX) & 255;
            for (int c = 0; c < 4; c++) {
                int upper = blend(source[(top * width + left) * 4 + c], source[(top * width + right) * 4 + c], across);
                int lower =
                    blend(source[(bottom * width + left) * 4 + c], source[(bottom * width + right) * 4 + c], across);
                target[(y * newWidth + x) * 4 + c] = (byte)(blend(upper, lower, down) >> 16);
            }
        }
    }
}
