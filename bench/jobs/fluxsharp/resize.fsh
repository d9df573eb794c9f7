private int Blend(int a, int b, int weight) => a * (256 - weight) + b * weight;

private (int Before, int After, int Weight) Neighbours(int position, int size) =>
    (position >> 8, Math.Min((position >> 8) + 1, size - 1), position & 255);

/// Scales an RGBA image bilinearly. Positions have eight bits of fraction.
void resize(byte[] source, int width, int height, byte[] target, int newWidth, int newHeight) {
    int stepX = width * 256 / newWidth, stepY = height * 256 / newHeight;
    for (int y = 0; y < newHeight; y++) {
        var (top, bottom, down) = Neighbours(y * stepY, height);
        for (int x = 0; x < newWidth; x++) {
            var (left, right, across) = Neighbours(x * stepX, width);
            for (int c = 0; c < 4; c++) {
                int upper = Blend(At(left, top, c), At(right, top, c), across);
                int lower = Blend(At(left, bottom, c), At(right, bottom, c), across);
                target[(y * newWidth + x) * 4 + c] = (byte)(Blend(upper, lower, down) >> 16);
            }
        }
    }

    byte At(int column, int row, int channel) => source[(row * width + column) * 4 + channel];
}
