// Measures one program, in a process of its own, and prints the figures as JSON.
import { measure } from 'mitata';
import { createRequire } from 'node:module';
import { getHeapStatistics } from 'node:v8';

const [kind, file] = process.argv.slice(2);
const require = createRequire(import.meta.url);
const program = kind === 'types' ? file : require(file);
// The fastest sample is the one that the rest of the machine disturbed least.
const fastest = async (fn, options) => (await measure(fn, { min_cpu_time: 250e6, min_samples: 8, ...options })).min;

// A small job's fastest sample has no garbage collection in it and a large job's has, so sizes are compared by means.
const mean = async fn => (await measure(fn, { min_cpu_time: 2000e6, samples_threshold: Infinity })).avg;

async function timeCalls({ run, calls }) {
  const checksum = await run();
  for (const end = performance.now() + 500; performance.now() < end;) await run();
  return { checksum, nanoseconds: (await fastest(() => run(), { batch_threshold: 0 })) / calls };
}

async function calls(program) {
  const figures = await timeCalls(program);
  const attempts = await Promise.allSettled(program.forbidden().map(async object => object.work(0, object)));
  return { ...figures, refuses: attempts.every(({ status }) => status === 'rejected') };
}

async function questions(program) {
  const figures = await timeCalls(program);
  // These runs are too few to fill the young generation, so the heap grows by all that they allocate.
  const runs = 50;
  globalThis.gc({ type: 'minor' });
  const before = getHeapStatistics().used_heap_size;
  for (let run = 0; run < runs; run++) program.run();
  return { ...figures, bytes: (getHeapStatistics().used_heap_size - before) / (runs * program.calls) };
}

const used = () => (globalThis.gc(), globalThis.gc(), process.memoryUsage().heapUsed);

/** A request pays for its garbage too, so this takes the mean. */
async function requests({ run, calls }) {
  const checksum = run();
  for (let made = 0; made < 100_000; made += calls) run();
  const nanoseconds = (await mean(() => run())) / calls;
  const before = used();
  for (let made = 0; made < 1_000_000; made += calls) run();
  return { checksum, nanoseconds, bytes: (used() - before) / 1_000_000 };
}

function bytesKeptBy(make, copies) {
  make();
  const before = used();
  const kept = Array.from({ length: copies }, () => make());
  return (used() - before) / kept.length;
}

async function definition({ guarded, plain, allowedActions, guardTable }) {
  const bytes = bytesKeptBy(guarded, 4) - bytesKeptBy(plain, 4);
  const [Guarded, Plain] = [guarded(), plain()];
  const used = Type => () => {
    const instance = new Type();
    instance.m0();
    return instance;
  };
  return {
    bytes,
    instanceBytes: bytesKeptBy(used(Guarded), 100_000) - bytesKeptBy(used(Plain), 100_000),
    define: await mean(() => guarded()),
    inspect: await mean(() => allowedActions(new Guarded()).length + guardTable(Guarded).rows.length),
  };
}

async function extremes({ work }) {
  return { checksum: work(), nanoseconds: await mean(() => work()) };
}

/** All that `tsc --noEmit` does for a file, from a cold start. */
function types(file) {
  const ts = require('typescript');
  const options = {
    strict: true,
    module: ts.ModuleKind.Node16,
    lib: ['lib.es2022.d.ts'],
    types: [],
    skipLibCheck: true,
  };
  const start = performance.now();
  const errors = ts.getPreEmitDiagnostics(ts.createProgram([file], options));
  return { checksum: errors.length, nanoseconds: (performance.now() - start) * 1e6 };
}

console.log(JSON.stringify(await { calls, questions, requests, definition, extremes, types }[kind](program)));
