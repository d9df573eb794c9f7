// The source of endless-v1.o, which stands for objects of format 1 that users have stored: never build it again.

private int scratch(int index) {
    int[5000] cells;
    cells[index] = 1;
    return cells[3];
}

// The call to the host makes the store visible to other threads.
void spin(int32[] flags) {
    flags[0] = 1;
    scratch(0);
    while (true) {}
}

void churn(int32[] flags) {
    flags[0] = 1;
    while (true) { flags[1] = (int32)scratch(flags[1] & 7); }
}

int deep(int n) => n == 0 ? 0 : deep(n - 1) + 1;
