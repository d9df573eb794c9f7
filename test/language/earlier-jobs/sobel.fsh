int pixel(byte[] image, int width, int x, int y) => image[y * width + x];

/// The strength of the edges in a grey image. The border is left as it is.
void sobel(byte[] image, byte[] edges, int width, int height) {
    for (int y = 1; y < height - 1; y++) {
        for (int x = 1; x < width - 1; x++) {
            int falling = pixel(image, width, x + 1, y + 1) - pixel(image, width, x - 1, y - 1);
            int rising = pixel(image, width, x + 1, y - 1) - pixel(image, width, x - 1, y + 1);
            int across = falling + rising + 2 * (pixel(image, width, x + 1, y) - pixel(image, width, x - 1, y));
            int down = falling - rising + 2 * (pixel(image, width, x, y + 1) - pixel(image, width, x, y - 1));
            int strength = abs(across) + abs(down);
            edges[y * width + x] = (byte)(strength > 255 ? 255 : strength);
        }
    }
}
