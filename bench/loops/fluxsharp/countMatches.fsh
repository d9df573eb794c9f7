bool matchesAt(byte[] text, int at, byte[] word) {
    for (int i = 0; i < word.Length; i++) {
        if (text[at + i] != word[i]) return false;
    }
    return true;
}

int countMatches(byte[] text, byte[] word) {
    int count = 0;
    for (int at = 0; at + word.Length <= text.Length; at++) {
        if (matchesAt(text, at, word)) count++;
    }
    return count;
}
