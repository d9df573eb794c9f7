enum Op : byte { Add, Subtract, Xor, Double, Halve, Swap, Step, Negate, Mix, Mask, Load, Skip }

int interpret(byte[] code) {
    int a = 1, b = 2;
    for (int pc = 0; pc < code.Length; pc++) {
        switch ((Op)code[pc]) {
            case Op.Add: a += b; break;
            case Op.Subtract: a -= b; break;
            case Op.Xor: b ^= a; break;
            case Op.Double: a *= 2; break;
            case Op.Halve: a >>= 1; break;
            case Op.Swap: { int kept = a; a = b; b = kept; break; }
            case Op.Step: b++; break;
            case Op.Negate: a = -a; break;
            case Op.Mix: b = (b * 31 + a) & 0xFFFFF; break;
            case Op.Mask: a &= 0xFFFF; break;
            case Op.Load: a = pc; break;
            case Op.Skip: pc++; break;
            default: return -1;
        }
    }
    return a ^ b;
}
