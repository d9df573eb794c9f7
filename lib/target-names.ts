/** The kinds of machine that an object may have code for. Native ones come first. */
export const TARGET_NAMES = ['x86-64', 'arm64', 'wasm'] as const;

/** A kind of machine that kernels are compiled for: Linux on x86-64, Linux on arm64, or WebAssembly. */
export type TargetName = (typeof TARGET_NAMES)[number];

export type NativeTargetName = Exclude<TargetName, 'wasm'>;

export const isTargetName = (name: unknown): name is TargetName => TARGET_NAMES.includes(name as TargetName);

/** Each once, in the order of TARGET_NAMES, so that an object does not depend on how its targets were listed. */
export const inOrder = (names: readonly TargetName[]): TargetName[] =>
  TARGET_NAMES.filter((name) => names.includes(name));
