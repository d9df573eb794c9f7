import { badArgument } from './argument-errors';

/** By its tag, since an environment such as jsdom has a URL class of its own in the global. */
export function isUrl(value: unknown): value is URL {
  return Object.prototype.toString.call(value) === '[object URL]';
}

/** The path that a string or a `file:` URL gives; undefined for any other type. */
export function pathOf(value: unknown): string | undefined {
  if (typeof value === 'string') return value;
  if (!isUrl(value)) return undefined;
  try {
    return (require('node:url') as typeof import('node:url')).fileURLToPath(value.href);
  } catch {
    throw badArgument('path', 'a path or a file: URL of this machine', value.href);
  }
}

/** Whether a path names FluxSharp source rather than an object. */
export function isSourcePath(path: string): boolean {
  return /\.fsh$/i.test(path);
}
