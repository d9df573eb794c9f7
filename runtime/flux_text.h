// Strings and printing. The compiler pastes this header into programs that use them.
#ifndef FLUX_TEXT_H
#define FLUX_TEXT_H

#include "flux_core.h"

// NOLINTBEGIN(clang-analyzer-security.insecureAPI.*): the lengths are computed beside each copy.

// The unused bytes behind the result of a concatenation. The string that ends at `next` may grow into them,
// which makes `s = s + piece` in a loop linear in time and memory.
typedef struct FluxRoom {
  char* next;
  char* end;
  // The threads of a parallel loop share strings, and each has a call of its own. Only this one may grow.
  const FluxCall* owner;
} FluxRoom;

// Immutable UTF-8, without a terminator.
typedef struct FluxText {
  const char* data;
  i64 length;
  FluxRoom* room;
} FluxText;

typedef const FluxText* FluxString;

static const FluxText flux_empty = {"", 0, 0};

void* memmem(const void* haystack, __SIZE_TYPE__ size, const void* needle, __SIZE_TYPE__ needle_size);

FLUX_INLINE FluxString flux_or_empty(FluxString string) { return string ? string : &flux_empty; }

__attribute__((noreturn)) FLUX_INLINE void flux_throw_string(FluxCall* call, i64 site, FluxString text) {
  text = flux_or_empty(text);
  flux_throw(call, site, text->data, text->length);
}

FLUX_OUTLINE FluxString flux_view(FluxCall* call, i64 site, const char* data, i64 length, FluxRoom* room) {
  FluxText* text = flux_allocate(call, sizeof(FluxText), site);
  *text = (FluxText){data, length, room};
  return text;
}

FLUX_OUTLINE FluxString flux_keep(FluxCall* call, i64 site, FluxText text) {
  char* data = flux_allocate(call, text.length + 1, site);
  __builtin_memcpy(data, text.data, text.length);
  return flux_view(call, site, data, text.length, 0);
}

FLUX_OUTLINE FluxString flux_concat(FluxCall* call, i64 site, FluxString left, FluxString right) {
  left = flux_or_empty(left);
  right = flux_or_empty(right);
  const i64 length = left->length + right->length;
  FluxRoom* room = left->room;
  const _Bool growing = room && room->owner == call && room->next == left->data + left->length;
  if (!growing || room->end - room->next < right->length) {
    const i64 capacity = growing ? length + length / 2 : length;
    room = flux_allocate(call, (i64)sizeof(FluxRoom) + capacity, site);
    char* data = (char*)(room + 1);
    __builtin_memcpy(data, left->data, left->length);
    *room = (FluxRoom){data + left->length, data + capacity, call};
  }
  __builtin_memcpy(room->next, right->data, right->length);
  room->next += right->length;
  return flux_view(call, site, room->next - length, length, room);
}

FLUX_INLINE _Bool flux_same_text(FluxString a, FluxString b) {
  if (!a || !b) return a == b;
  return a->length == b->length && __builtin_memcmp(a->data, b->data, a->length) == 0;
}

FLUX_INLINE i64 flux_index_of(FluxString text, FluxString part) {
  const char* found = memmem(text->data, text->length, part->data, part->length);
  return found ? found - text->data : -1;
}

// The character that begins at a byte, or U+FFFD if none does.
FLUX_OUTLINE u32 flux_char_at(FluxString text, i64 index) {
  const u8* bytes = (const u8*)text->data + index;
  if (bytes[0] < 0x80) return bytes[0];
  const int size = bytes[0] < 0xC2 ? 0 : bytes[0] < 0xE0 ? 2 : bytes[0] < 0xF0 ? 3 : bytes[0] < 0xF5 ? 4 : 0;
  if (size == 0 || size > text->length - index) return 0xFFFD;
  u32 code = bytes[0] & (0x7FU >> size);
  for (int i = 1; i < size; i++) {
    if ((bytes[i] & 0xC0) != 0x80) return 0xFFFD;
    code = code << 6 | (bytes[i] & 0x3FU);
  }
  return code;
}

// In both ASCII and Latin-1 the two cases of a letter differ in one bit of its last byte.
FLUX_OUTLINE FluxString flux_change_case(FluxCall* call, i64 site, FluxString text, _Bool upper) {
  FluxString result = flux_keep(call, site, *text);
  u8* bytes = (u8*)result->data;
  const int from = upper ? 0x20 : 0;
  for (i64 i = 0; i < result->length; i++) {
    const int code = bytes[i] - from;
    const _Bool latin = i > 0 && bytes[i - 1] == 0xC3 && code >= 0x80 && code <= 0x9E && code != 0x97;
    if (latin || (code >= 'A' && code <= 'Z')) bytes[i] ^= 0x20;
  }
  return result;
}

// Saturates at the ends of `int`.
FLUX_OUTLINE i64 flux_parse_int(FluxString text) {
  text = flux_or_empty(text);
  const char* next = text->data;
  const char* end = next + text->length;
  while (next < end && (*next == ' ' || (*next >= '\t' && *next <= '\r'))) next++;
  const _Bool negative = next < end && *next == '-';
  if (next < end && (negative || *next == '+')) next++;
  i64 value = 0;
  for (; next < end && *next >= '0' && *next <= '9'; next++) {
    const int digit = negative ? '0' - *next : *next - '0';
    if (__builtin_mul_overflow(value, 10, &value) || __builtin_add_overflow(value, digit, &value)) {
      return negative ? FLUX_I64_MIN : FLUX_I64_MAX;
    }
  }
  return value;
}

FLUX_INLINE double flux_parse_number(FluxString text) {
  return text ? flux_parse_double(text->data, text->length) : 0;
}

FLUX_OUTLINE FluxString flux_next_line(FluxCall* call, i64 site) {
  i64 length = 0;
  const char* data = flux_read_line(call, &length, site);
  return data ? flux_view(call, site, data, length, 0) : 0;
}

// Each flux_text_* spells a value, in `scratch` if it needs room: FLUX_NUMBER_TEXT_SIZE bytes.

FLUX_INLINE FluxText flux_digits(char* scratch, u64 magnitude, _Bool negative) {
  char* const end = scratch + FLUX_NUMBER_TEXT_SIZE;
  char* start = end;
  do {
    *--start = (char)('0' + magnitude % 10);
    magnitude /= 10;
  } while (magnitude != 0);
  if (negative) *--start = '-';
  return (FluxText){start, end - start, 0};
}

FLUX_INLINE FluxText flux_text_i64(char* scratch, i64 value) {
  return flux_digits(scratch, value < 0 ? -(u64)value : (u64)value, value < 0);
}

FLUX_INLINE FluxText flux_text_u64(char* scratch, u64 value) { return flux_digits(scratch, value, 0); }

FLUX_INLINE FluxText flux_text_float(char* scratch, float value) {
  return (FluxText){scratch, flux_format_float(scratch, value), 0};
}

FLUX_INLINE FluxText flux_text_double(char* scratch, double value) {
  return (FluxText){scratch, flux_format_double(scratch, value), 0};
}

FLUX_INLINE FluxText flux_text_bool(const char* scratch, _Bool value) {
  (void)scratch;
  return value ? (FluxText){"true", 4, 0} : (FluxText){"false", 5, 0};
}

FLUX_INLINE FluxText flux_text_string(const char* scratch, FluxString value) {
  (void)scratch;
  return *flux_or_empty(value);
}

FLUX_INLINE FluxText flux_text_char(char* scratch, u32 code) {
  if (code > 0x10FFFF || (code >= 0xD800 && code <= 0xDFFF)) code = 0xFFFD;
  const int size = code < 0x80 ? 1 : code < 0x800 ? 2 : code < 0x10000 ? 3 : 4;
  for (int i = size - 1; i > 0; i--, code >>= 6) scratch[i] = (char)(0x80 | (code & 0x3F));
  scratch[0] = (char)(size == 1 ? code : 0xFF00U >> size | code);
  return (FluxText){scratch, size, 0};
}

FLUX_INLINE i64 flux_index_of_char(FluxString text, u32 code) {
  char scratch[4];
  const FluxText part = flux_text_char(scratch, code);
  return flux_index_of(text, &part);
}

FLUX_INLINE _Bool flux_matches_at(FluxString text, FluxString part, i64 at) {
  if (at < 0 || at > text->length - part->length) return 0;
  return __builtin_memcmp(text->data + at, part->data, part->length) == 0;
}

FLUX_OUTLINE FluxString flux_from_chars(FluxCall* call, i64 site, const u32* chars, i64 count) {
  char scratch[4];
  i64 capacity = 0;
  for (i64 i = 0; i < count; i++) capacity += flux_text_char(scratch, chars[i]).length;
  // Another thread may change a static array between the two loops, so the last character has room to
  // overrun.
  char* data = flux_allocate(call, capacity + 4, site);
  i64 length = 0;
  for (i64 i = 0; i < count && length < capacity; i++) {
    length += flux_text_char(data + length, FLUX_READ_ONCE(chars[i])).length;
  }
  return flux_view(call, site, data, length, 0);
}

#define FLUX_PRINTABLE(name, T)                                                     \
  FLUX_OUTLINE void flux_print_##name(FluxCall* call, i64 site, T value) {          \
    char scratch[FLUX_NUMBER_TEXT_SIZE];                                            \
    const FluxText text = flux_text_##name(scratch, value);                         \
    flux_print(call, text.data, text.length, site);                                 \
  }                                                                                 \
  FLUX_OUTLINE FluxString flux_toString_##name(FluxCall* call, i64 site, T value) { \
    char scratch[FLUX_NUMBER_TEXT_SIZE];                                            \
    return flux_keep(call, site, flux_text_##name(scratch, value));                 \
  }
FLUX_PRINTABLE(i64, i64)
FLUX_PRINTABLE(u64, u64)
FLUX_PRINTABLE(float, float)
FLUX_PRINTABLE(double, double)
FLUX_PRINTABLE(bool, _Bool)
FLUX_PRINTABLE(char, u32)
FLUX_PRINTABLE(string, FluxString)

// NOLINTEND(clang-analyzer-security.insecureAPI.*)

#endif
