void toPixels(float[] light, byte[] pixels) {
    for (int i = 0; i < light.Length; i++) {
        pixels[i] = (byte)(light[i] * 255.0f + 0.5f);
    }
}
