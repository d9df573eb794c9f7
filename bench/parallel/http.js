// A server on loopback for each core, all at full load, whose every request runs one loop.
const { once } = require('node:events');
const { Agent, createServer, get } = require('node:http');
const { availableParallelism } = require('node:os');
const { text } = require('node:stream/consumers');
const { Worker, isMainThread, parentPort, workerData } = require('node:worker_threads');
const { load } = require('fluxbuf');
const { formatRatio, median, speedUp, table } = require('../harness');

const LENGTHS = [2000, 20_000, 200_000];
const CONNECTIONS = 8;
const [ROUNDS, MILLISECONDS] = [9, 400];

function serve(objects) {
  const twins = objects.map((object) => load(object).exports);
  const source = Float64Array.from({ length: LENGTHS.at(-1) }, (_, i) => (i % 100) / 100);
  const target = new Float64Array(source.length);
  const server = createServer((request, response) => {
    const [, twin, length] = request.url.split('/').map(Number);
    twins[twin].waves(source, target.subarray(0, length));
    response.end(String(target[length - 1]));
  }).listen(0, '127.0.0.1', () => parentPort.postMessage(server.address().port));
}

/** Milliseconds for each answer. */
async function pace(ports, agent, path) {
  const start = performance.now();
  let answers = 0;
  const connection = async (port) => {
    for (; performance.now() - start < MILLISECONDS; answers++) {
      const [response] = await once(get({ host: '127.0.0.1', port, path, agent }), 'response');
      await text(response);
    }
  };
  await Promise.all(ports.flatMap((port) => Array.from({ length: CONNECTIONS }, () => connection(port))));
  return (performance.now() - start) / answers;
}

/** `objects` are the kernels and their serial twins. */
async function http(objects) {
  const servers = Array.from(
    { length: availableParallelism() },
    () => new Worker(__filename, { workerData: objects }),
  );
  const ports = await Promise.all(servers.map(async (server) => (await once(server, 'message'))[0]));
  const agent = new Agent({ keepAlive: true });
  const row = table('HTTP at full load', ['elements', 'answers a second, serial', 'with [Parallel]']);
  for (const length of LENGTHS) {
    const times = [[], []];
    for (let round = 0; round <= ROUNDS; round++) {
      for (const twin of [round % 2, 1 - (round % 2)]) {
        const each = await pace(ports, agent, `/${twin}/${length}`);
        if (round > 0) times[twin].push(each);
      }
    }
    row(length, Math.round(1000 / median(times[1])), formatRatio(speedUp(...times)));
  }
  agent.destroy();
  await Promise.all(servers.map((server) => server.terminate()));
}

if (!isMainThread) serve(workerData);

module.exports = { http };
