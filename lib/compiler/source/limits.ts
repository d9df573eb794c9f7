// What keeps the compiler's own time and stack bounded, and the generated C within what C compilers accept.

/** Bytes of source, with all that it imports. */
export const MAX_SOURCE_BYTES = 4 * 2 ** 20;
/** Levels of blocks, and levels of expressions. */
export const MAX_NESTING = 256;
/** Levels of the typed tree, which the later stages walk by recursion. */
export const MAX_TREE_DEPTH = 4 * MAX_NESTING + 32;
export const MAX_NAME_LENGTH = 512;
/** Characters of a `[BoundsMessage]`, which the object repeats for every access. */
export const MAX_MESSAGE_LENGTH = 1000;
export const MAX_PARAMETERS = 255;
/** With those of the tuples in it. */
export const MAX_TUPLE_PARTS = 64;
export const MAX_RANK = 32;
/** Levels of structs inside structs. */
export const MAX_STRUCT_NESTING = 64;
export const MAX_TYPE_BYTES = 2 ** 40;
/** Bytes of all globals together. They must stay within reach of 32-bit relocations. */
export const MAX_GLOBAL_BYTES = 512 * 2 ** 20;
/** Characters in all the strings that are joined at compile time. Constants can double a length on each line. */
export const MAX_FOLDED_TEXT = 4 * MAX_SOURCE_BYTES;
/** Errors that one run reports, and warnings. */
export const MAX_DIAGNOSTICS = 500;
/** Functions of one name in one place. Each call weighs them all. */
export const MAX_OVERLOADS = 256;
/** Instances of generic functions; the calls that lead to one; and the nodes in all their bodies. */
export const MAX_INSTANCES = 10_000;
export const MAX_INSTANCE_DEPTH = 256;
export const MAX_INSTANCE_NODES = 2_000_000;

/** The classes that `using static` names. Each is searched for every name. */
export const MAX_OPENED = 256;
