/// The strength of the edges in a grey image. The border is left as it is.
void sobel(byte[] image, byte[] edges, int width, int height) {
    for (int y = 1; y < height - 1; y++) {
        for (int x = 1; x < width - 1; x++) {
            int falling = At(x + 1, y + 1) - At(x - 1, y - 1);
            int rising = At(x + 1, y - 1) - At(x - 1, y + 1);
            int across = falling + rising + 2 * (At(x + 1, y) - At(x - 1, y));
            int down = falling - rising + 2 * (At(x, y + 1) - At(x, y - 1));
            edges[y * width + x] = (byte)Math.Min(Math.Abs(across) + Math.Abs(down), 255);
        }
    }

    int At(int column, int row) => image[row * width + column];
}
