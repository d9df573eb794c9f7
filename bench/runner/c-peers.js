// Builds a file of C functions as a bare Node-API addon. JavaScript calls it as it calls our kernels, with the very
// same arrays, and it validates nothing, so a call costs it no more than it costs us.
const { execFileSync } = require('node:child_process');
const { readFileSync } = require('node:fs');
const { dirname, join } = require('node:path');
const { product } = require('./products');

// Aligned functions keep a kernel's time from depending on the length of its neighbours.
const FLAGS = ['-O3', '-march=native', '-falign-functions=64'];
const REASSOCIATE = ['-fassociative-math', '-fno-signed-zeros', '-fno-trapping-math'];
// -Bsymbolic keeps a kernel from being displaced by a namesake in Node or the C library.
const LINK = [
  '-shared',
  '-fPIC',
  '-Wl,-Bsymbolic',
  `-I${join(dirname(process.execPath), '../include/node')}`,
];

/** Binds a function from its signature, in which `xLength` is the length of the array `x`. */
function binding({ result, name, parameters }) {
  const nameOf = (parameter) => parameter.split(' ').at(-1);
  const passed = parameters.filter((parameter) => !parameter.endsWith('Length'));
  const reads = passed.map((parameter, i) => {
    const id = nameOf(parameter);
    return parameter.includes('*')
      ? `void* ${id}; size_t ${id}Length; napi_get_typedarray_info(env, argv[${i}], 0, &${id}Length, &${id}, 0, 0);`
      : `double ${id}; napi_get_value_double(env, argv[${i}], &${id});`;
  });
  const call = `${name}(${parameters.map(nameOf)})`;
  const convert = result === 'bool' ? 'napi_get_boolean' : 'napi_create_double';
  return `${result} ${name}(${parameters});
    static napi_value call_${name}(napi_env env, napi_callback_info info) {
      size_t argc = ${passed.length};
      napi_value argv[${passed.length}], returned = 0;
      napi_get_cb_info(env, info, &argc, argv, 0, 0);
      ${reads.join('\n')}
      ${result === 'void' ? call : `${convert}(env, ${call}, &returned)`};
      return returned;
    }`;
}

/** The C file at `path`, whose functions that are not static are the peers. */
function cPeers(path) {
  const source = readFileSync(path, 'utf8');
  const definitions = new Map(
    [...source.matchAll(/^(\w+) (\w+)\(([^)]*)\) \{(?:[^\n]*|\n.*?^)\}\n/gms)].map(
      ([text, result, name, parameters]) => [
        name,
        { text, result, name, parameters: parameters.split(',').map((parameter) => parameter.trim()) },
      ],
    ),
  );
  const bindings = `#include <node_api.h>
    ${[...definitions.values()].map(binding).join('\n')}
    NAPI_MODULE_INIT() {
      napi_property_descriptor all[] = {${[...definitions.keys()].map((name) => `{"${name}", 0, call_${name}}`)}};
      napi_define_properties(env, exports, ${definitions.size}, all);
      return exports;
    }`;

  /** The paths of the addons, by vector width. A compiler's own choice of width is not always the quickest. */
  function addons(compiler, { fastMath }) {
    const builds = (compiler.avx512 ? [256, 512] : [128, 256]).map((width) => {
      const flags = [...FLAGS, `-mprefer-vector-width=${width}`, ...(fastMath ? REASSOCIATE : [])];
      const addon = product('.node', [source, bindings, flags, compiler.macros], (output) =>
        execFileSync(compiler.command, [...flags, ...LINK, path, '-xc', '-', '-lm', '-o', output], {
          input: bindings,
        }),
      );
      return [width, addon];
    });
    return Object.fromEntries(builds);
  }

  /** A C file that holds only the functions of these names. */
  function sourceOf(names) {
    const [first] = definitions.values();
    const head = source.slice(0, source.indexOf(first.text));
    return head + names.map((name) => definitions.get(name).text).join('\n');
  }

  return { has: (name) => definitions.has(name), addons, sourceOf };
}

module.exports = { cPeers };
