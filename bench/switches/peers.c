// The same loops in unchecked C, with the local function spelt out. `xLength` is the length of the array `x`.
#include <stdbool.h>
#include <stdint.h>

int64_t interpret(const uint8_t* code, int64_t codeLength) {
  int64_t a = 1, b = 2;
  for (int64_t pc = 0; pc < codeLength; pc++) {
    switch (code[pc]) {
      case 0:
        a += b;
        break;
      case 1:
        a -= b;
        break;
      case 2:
        b ^= a;
        break;
      case 3:
        a *= 2;
        break;
      case 4:
        a >>= 1;
        break;
      case 5: {
        int64_t kept = a;
        a = b;
        b = kept;
        break;
      }
      case 6:
        b++;
        break;
      case 7:
        a = -a;
        break;
      case 8:
        b = (b * 31 + a) & 0xFFFFF;
        break;
      case 9:
        a &= 0xFFFF;
        break;
      case 10:
        a = pc;
        break;
      case 11:
        pc++;
        break;
      default:
        return -1;
    }
  }
  return a ^ b;
}

int64_t weigh(const uint8_t* kinds, int64_t kindsLength) {
  int64_t total = 0;
  for (int64_t i = 0; i < kindsLength; i++) {
    int64_t weight;
    switch (kinds[i]) {
      case 0:
        weight = 31;
        break;
      case 1:
        weight = 28;
        break;
      case 2:
        weight = 7;
        break;
      case 3:
        weight = 30;
        break;
      case 4:
        weight = 19;
        break;
      case 5:
        weight = 3;
        break;
      case 6:
        weight = 44;
        break;
      case 7:
        weight = 12;
        break;
      case 8:
        weight = 90;
        break;
      case 9:
        weight = 5;
        break;
      default:
        weight = 1;
        break;
    }
    total += weight;
  }
  return total;
}

int64_t countTokens(const uint8_t* text, int64_t textLength) {
  int64_t tokens = 0, depth = 0;
  bool inWord = false;
  for (int64_t i = 0; i < textLength; i++) {
    switch (text[i]) {
      case '(':
      case '[':
      case '{':
        depth++;
        tokens++;
        inWord = false;
        break;
      case ')':
      case ']':
      case '}':
        depth--;
        tokens++;
        inWord = false;
        break;
      case '+':
      case '-':
      case '*':
      case '/':
      case ',':
      case ';':
        tokens++;
        inWord = false;
        break;
      case ' ':
        inWord = false;
        break;
      default:
        if (!inWord) tokens++;
        inWord = true;
        break;
    }
  }
  return tokens + depth;
}

int64_t packBits(const uint8_t* values, int64_t valuesLength, uint8_t* output) {
  int64_t pending = 0, count = 0, n = 0;
  for (int64_t i = 0; i < valuesLength; i++) {
    int64_t value = values[i];
    pending |= (value & 7) << count;
    count += 3;
    if (count >= 8) {
      output[n++] = (uint8_t)pending;
      pending >>= 8;
      count -= 8;
    }
    pending |= (value >> 6) << count;
    count += 2;
    if (count >= 8) {
      output[n++] = (uint8_t)pending;
      pending >>= 8;
      count -= 8;
    }
  }
  return n;
}
