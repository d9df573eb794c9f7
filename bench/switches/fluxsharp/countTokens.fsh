int countTokens(byte[] text) {
    int tokens = 0, depth = 0;
    bool inWord = false;
    foreach (byte c in text) {
        switch ((char)c) {
            case '(': case '[': case '{': depth++; tokens++; inWord = false; break;
            case ')': case ']': case '}': depth--; tokens++; inWord = false; break;
            case '+': case '-': case '*': case '/': case ',': case ';': tokens++; inWord = false; break;
            case ' ': inWord = false; break;
            default:
                if (!inWord) tokens++;
                inWord = true;
                break;
        }
    }
    return tokens + depth;
}
