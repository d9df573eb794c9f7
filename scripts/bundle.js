// Joins the modules that always load together into one file, since finding and reading each of them would take
// most of start-up (bench/startup).
//
// Each module keeps tsc's code, in a function of its own, and its file then forwards to the bundle, so every way
// to a module reaches the same instance. docs/architecture.md compares this with Rolldown and esbuild.
//
// Only the core bundle holds instances; the others hold definitions. So what is loaded late still belongs to the
// fluxbuf that asked for it, and throws its error classes, even if Jest has reset its modules meanwhile.
const { existsSync, readFileSync, writeFileSync } = require('node:fs');
const { join, posix } = require('node:path');

/** Each heads a bundle: itself and all that it loads at once, less what an earlier bundle holds. */
const HEADS = {
  core: 'index',
  fallback: 'memory/checked-fallback',
  warning: 'addon-warning',
  xxh3: 'xxh3',
  spans: 'spans/index',
  byteBuffers: 'byte-buffers/index',
  'drop-ins': 'buffer',
  promises: 'promises',
  loader: 'loader/index',
  overloads: 'loader/overloads',
  foreign: 'loader/foreign',
  wasm: 'loader/wasm/code',
  shortcuts: 'compiler/shortcuts',
  compiler: 'compiler/index',
};

/** Small, and needed by bundles that have no other use for each other. The core holds them. */
const SHARED = ['scalar-types'];

/** What an entry point exports from these is loaded when it is first read. */
const DEFERRED = [HEADS.spans, HEADS.byteBuffers];
const ENTRY_POINTS = [HEADS.core, HEADS['drop-ins'], HEADS.promises];

const ANY_REQUIRE = /\brequire\(["'](\.[^"']*)["']\)/g;
const BUILT_IN_REQUIRE = /\brequire\((["']node:[\w/]+["'])\)/g;
const IMPORT = /^(?:(?:const|var) \w+ = )?(?:__\w+\()?require\("(\.[^"]*)"\)/gm;
const EXPORT = /\bexports\.(\w+) = |^Object\.defineProperty\(exports, "(?!__esModule)(\w+)"/gm;
const EXPORT_ALL = /^__exportStar\(require\("(\.[^"]*)"\).*/gm;

const captures = (text, pattern) => [...text.matchAll(pattern)].map((match) => match[1] ?? match[2]);

/** The modules that tsc wrote, by their path in dist/ without the extension. */
class Modules {
  #texts = new Map();

  constructor(dist) {
    this.dist = dist;
  }

  fileOf(name) {
    return join(this.dist, `${name}.js`);
  }

  textOf(name) {
    if (!this.#texts.has(name)) this.#texts.set(name, readFileSync(this.fileOf(name), 'utf8'));
    return this.#texts.get(name);
  }

  resolve(from, request) {
    const name = posix.join(posix.dirname(from), request);
    return existsSync(this.fileOf(name)) ? name : posix.join(name, 'index');
  }

  /** Its code, less the lines that export a deferred module. */
  eagerTextOf(name) {
    const keep = (line, request) => (DEFERRED.includes(this.resolve(name, request)) ? '' : line);
    return this.textOf(name).replace(EXPORT_ALL, keep);
  }

  matching(name, pattern, text = this.textOf(name)) {
    return captures(text, pattern).map((request) => this.resolve(name, request));
  }

  exportsOf(name) {
    const inherited = this.matching(name, EXPORT_ALL).flatMap((other) => this.exportsOf(other));
    return [...new Set([...captures(this.textOf(name), EXPORT), ...inherited])];
  }
}

function assignBundles(modules) {
  const bundleOf = new Map();
  const add = (name, bundleName) => {
    if (bundleOf.has(name)) return;
    bundleOf.set(name, bundleName);
    for (const other of modules.matching(name, IMPORT, modules.eagerTextOf(name))) add(other, bundleName);
  };
  for (const name of SHARED) add(name, 'core');
  for (const [bundleName, head] of Object.entries(HEADS)) add(head, bundleName);
  return bundleOf;
}

const instanceOf = (name, bundleOf) => `bundled('${bundleOf.get(name)}', '${name}')`;

function definitionOf(name, modules, bundleOf) {
  const body = modules
    .eagerTextOf(name)
    .replace(ANY_REQUIRE, (_, request) => {
      const other = modules.resolve(name, request);
      return bundleOf.has(other) ? instanceOf(other, bundleOf) : `require('./${other}.js')`;
    })
    // In an application's ES module bundle, `require` throws.
    .replace(BUILT_IN_REQUIRE, '(process.getBuiltinModule?.($1) ?? $&)')
    // One such character would make V8 keep and read the whole file at two bytes a character.
    .replace(/[\u0080-\uffff]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`);
  // The parentheses make V8 compile it at once, where it would otherwise read it twice.
  return `'${name}': (function (exports, bundled) {\n${body}}),`;
}

/** Gives every module Node's own Buffer, whatever an application or a test runner has put in the global. */
const PRELUDE = `'use strict';
const { Buffer } = process.getBuiltinModule?.('node:buffer') ?? require('node:buffer');`;

const bundleText = (definitions) => `${PRELUDE}\nmodule.exports = ${definitions};\n`;

const coreText = (definitions, others) => `${PRELUDE}
const core = ${definitions};
const bundles = {
  core: () => core,
${others.map((name) => `  '${name}': () => require('./${name}.bundle.js'),`).join('\n')}
};
const instances = new Map();
function bundled(bundle, name) {
  if (!instances.has(name)) {
    instances.set(name, {});
    try {
      bundles[bundle]()[name](instances.get(name), bundled);
    } catch (error) {
      instances.delete(name);
      throw error;
    }
  }
  return instances.get(name);
}
module.exports = bundled;
`;

/**
 * Plain properties in place of tsc's getters, for callers that write `fluxbuf.memset(...)` in a loop. The deferred
 * names are added afterwards, since V8 makes a literal with getters a slow dictionary, and through Reflect, since
 * Node hides from `import` a getter that it sees given to Object.defineProperty.
 */
function entryPointText(name, modules, bundleOf) {
  const deferred = modules.matching(name, EXPORT_ALL).filter((other) => DEFERRED.includes(other));
  const late = deferred.flatMap((other) => modules.exportsOf(other).map((key) => ({ key, other })));
  const early = modules.exportsOf(name).filter((key) => !late.some((entry) => entry.key === key));
  const getterOf = ({ key, other }) => `let ${key};
Reflect.defineProperty(module.exports, '${key}', {
  get: () => (${key} ??= ${instanceOf(other, bundleOf)}.${key}),
  enumerable: true,
  configurable: true,
});`;
  return [
    `const { ${early.join(', ')} } = ${instanceOf(name, bundleOf)};`,
    `module.exports = { ${early.join(', ')} };`,
    ...late.map(getterOf),
  ].join('\n');
}

/** Its last line spells out the names, which is how Node finds them for `import`. */
function forwarderOf(name, modules, bundleOf) {
  const body = ENTRY_POINTS.includes(name)
    ? entryPointText(name, modules, bundleOf)
    : `module.exports = ${instanceOf(name, bundleOf)};`;
  return `const bundled = require('./${posix.relative(posix.dirname(name), 'core.bundle.js')}');
${body}
0 && (module.exports = { ${modules.exportsOf(name).join(', ')} });
`;
}

/** A module and all that it imports, as a script that needs only Node's own modules. */
function scriptOf(head, modules) {
  const positions = new Map();
  const lines = ["'use strict';", 'const modules = [];'];
  const add = (name) => {
    if (positions.has(name)) return;
    for (const other of modules.matching(name, IMPORT)) add(other);
    const body = modules
      .textOf(name)
      .replace(ANY_REQUIRE, (_, request) => `modules[${positions.get(modules.resolve(name, request))}]`);
    lines.push(`((exports) => {\n${body}})((modules[${positions.size}] = {}));`);
    positions.set(name, positions.size);
  };
  add(head);
  return lines.join('\n');
}

function bundle(dist) {
  const modules = new Modules(dist);
  // The module that lib/loader/wasm/thread-text.d.ts declares.
  const threadText = JSON.stringify(scriptOf('loader/wasm/thread', modules));
  writeFileSync(modules.fileOf('loader/wasm/thread-text'), `exports.THREAD_TEXT = ${threadText};\n`);
  const bundleOf = assignBundles(modules);
  const [core, ...others] = Object.keys(HEADS);
  for (const bundleName of [core, ...others]) {
    const members = [...bundleOf.keys()].filter((name) => bundleOf.get(name) === bundleName);
    const definitions = `{\n${members.map((name) => definitionOf(name, modules, bundleOf)).join('\n')}\n}`;
    const text = bundleName === core ? coreText(definitions, others) : bundleText(definitions);
    writeFileSync(modules.fileOf(`${bundleName}.bundle`), text);
  }
  for (const name of bundleOf.keys())
    writeFileSync(modules.fileOf(name), forwarderOf(name, modules, bundleOf));
}

module.exports = { bundle };
