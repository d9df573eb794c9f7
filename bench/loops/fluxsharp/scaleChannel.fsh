void scaleChannel(float[] samples, int channel, int channels, float gain) {
    for (int i = channel; i < samples.Length; i += channels) {
        samples[i] *= gain;
    }
}
