void monoToStereo(short[] mono, short[] stereo) {
    int at = 0;
    for (int i = 0; i < mono.Length; i++) {
        int next = at + 2;
        stereo[at] = mono[i];
        stereo[at + 1] = mono[i];
        at = next;
    }
}
