// npm run bench [-- --scene fifty --mode legacy --rounds 1 --only <pattern>]
//
// It exits with 1 if a target is missed by more than the noise. Calls are judged in the scene with 50 classes.
import { execFileSync } from 'node:child_process';
import { mkdirSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { cpus } from 'node:os';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import ts from 'typescript';
import { LIBRARIES, perUserProgram, policyProgram, QUESTIONS } from './policies.mjs';
import { callProgram, definitionProgram, EXTREMES, SCENES } from './programs.mjs';
import { tableProgram, TABLES } from './tables.mjs';
import { best, ratio, verdictOn } from './targets.mjs';
import { VARIANTS } from './variants.mjs';

const text = { type: 'string' };
const { values: asked } = parseArgs({ options: { scene: text, mode: text, rounds: text, only: text } });
const modes = asked.mode ? [asked.mode] : ['legacy', 'standard'];
const rounds = Number(asked.rounds ?? 3);
const wanted = name => new RegExp(asked.only ?? '').test(name);

const out = join(import.meta.dirname, 'out');
rmSync(out, { recursive: true, force: true });
mkdirSync(join(out, 'node_modules'), { recursive: true });
symlinkSync(join(import.meta.dirname, '..'), join(out, 'node_modules/allowed-for'), 'junction');

/** Runs each job once per round, so that they share the machine's moods. Each gains a list for each figure. */
function measureAll(kind, jobs) {
  const files = jobs.map(({ source, mode }, index) => {
    const compilerOptions = { target: 'ES2022', module: 'commonjs', experimentalDecorators: mode === 'legacy' };
    const file = join(out, `${kind}-${index}.${kind === 'types' ? 'cts' : 'cjs'}`);
    writeFileSync(file, kind === 'types' ? source : ts.transpileModule(source, { compilerOptions }).outputText);
    return file;
  });
  for (let round = 1; round <= rounds; round++) {
    console.error(`${kind}: round ${round} of ${rounds}, ${jobs.length} processes`);
    jobs.forEach((job, index) => {
      const args = ['--expose-gc', join(import.meta.dirname, 'measure.mjs'), kind, files[index]];
      const { checksum, ...figures } = JSON.parse(execFileSync(process.execPath, args));
      if (checksum !== (job.checksum ??= checksum)) throw new Error(`${job.name} is unstable.`);
      for (const [figure, value] of Object.entries(figures)) (job[figure] ??= []).push(value);
    });
  }
}

function printTable(header, rows) {
  console.log(`\n${[header, header.map(() => '---'), ...rows].map(cells => `| ${cells.join(' | ')} |`).join('\n')}`);
}

const short = number => Number(number.toPrecision(3)).toLocaleString('en', { maximumSignificantDigits: 3 });
const missed = [];

/** The words for a row's target. `judged` is what `verdictOn` takes. */
function judge(name, target, ...judged) {
  const verdict = verdictOn(...judged);
  if (verdict === 'MISSED') missed.push(`${name} (${target})`);
  return `${target}: ${verdict}`;
}

function benchCalls() {
  const withBaselines = name => (name ? [...withBaselines(VARIANTS[name].versus), name] : []);
  const names = [...new Set(Object.keys(VARIANTS).filter(wanted).flatMap(withBaselines))];
  const columns = (asked.scene ? [asked.scene] : Object.keys(SCENES)).flatMap(scene =>
    modes.map(mode => ({ scene, mode })),
  );
  const jobs = columns.flatMap(column =>
    names
      .filter(name => column.mode === 'legacy' || !VARIANTS[name].legacyOnly)
      .map(name => ({ ...column, name, source: callProgram(VARIANTS[name], column.scene) })),
  );
  if (jobs.length === 0) return;
  measureAll('calls', jobs);

  const find = (name, { scene, mode }) =>
    jobs.find(job => job.name === name && job.scene === scene && job.mode === mode);
  for (const job of jobs) {
    const baseline = find(VARIANTS[job.name].versus, job) ?? job;
    if (job.checksum !== baseline.checksum) throw new Error(`${job.name} gave another checksum than ${baseline.name}.`);
    if (job.refuses.includes(false)) throw new Error(`${job.name} let a forbidden call through.`);
    job.times = [job.nanoseconds, baseline.nanoseconds];
  }

  const judged = jobs.filter(job => job.scene === 'fifty');
  const peers = judged.filter(job => VARIANTS[job.name].isPeer);
  const rows = names.map(name => {
    const { versus, most, beatsPeers } = VARIANTS[name];
    const own = judged.filter(job => job.name === name);
    const cell = job =>
      !job ? '-' : `${short(best(job.nanoseconds))} ns${versus ? ` (${short(ratio(...job.times))})` : ''}`;
    const toBaseline = own.map(job => job.times);
    const toPeers = own.flatMap(job => peers.map(peer => [job.nanoseconds, peer.nanoseconds]));
    const targets = [
      most && toBaseline.length > 0 && judge(name, most, toBaseline, most),
      beatsPeers && toPeers.length > 0 && judge(name, 'beats the peers', toPeers, 1),
    ];
    const label = variant => (variant ? `\`${variant}\`` : '');
    return [
      label(name),
      label(versus),
      ...columns.map(column => cell(find(name, column))),
      targets.filter(Boolean).join('; '),
    ];
  });
  printTable(['Variant', 'Ratio to', ...columns.map(({ scene, mode }) => `${SCENES[scene]}, ${mode}`), 'Target'], rows);
}

/** A policy needs no decorator, so it is measured in one mode. */
function benchPolicies() {
  const jobs = Object.entries(QUESTIONS).flatMap(([name, question]) =>
    Object.keys(LIBRARIES).map(library => ({
      name,
      library,
      mode: 'legacy',
      source: policyProgram(library, question),
    })),
  );
  measureAll('questions', jobs);
  const find = (name, library) => jobs.find(job => job.name === name && job.library === library);
  const rowOf = ours => {
    const { name, library } = ours;
    const { versus, times = { [library]: 3 } } = QUESTIONS[name];
    const [casl, baseline, least] = [find(name, 'CASL'), find(versus, library), times[library]];
    const label = `${name}, by ${library}`;
    if (ours.checksum !== casl.checksum) throw new Error(`${label}: the policy and CASL gave different answers.`);
    const bytes = ours.bytes.map(Math.round);
    const targets = [
      least && judge(label, `${least} times`, [[ours.nanoseconds, casl.nanoseconds]], 1 / least),
      name.includes('allowed') && judge(label, '0 bytes', [[bytes]], 0, 'bytes'),
      baseline && judge(label, '1.5 times as long as among few', [[ours.nanoseconds, baseline.nanoseconds]], 1.5),
    ];
    const durations = [ours, casl].map(job => `${short(best(job.nanoseconds))} ns`);
    const speedUp = short(ratio(casl.nanoseconds, ours.nanoseconds));
    return [name, `\`${library}\``, ...durations, speedUp, best(bytes), targets.filter(Boolean).join('; ')];
  };
  printTable(
    ['Question', 'Made by', '`policy.can`', '`ability.can`', 'Times as fast', 'Bytes allocated', 'Target'],
    jobs.filter(job => job.library !== 'CASL').map(rowOf),
  );
}

function benchRequests() {
  const jobs = ['policyFor', 'CASL'].map(name => ({ name, mode: 'legacy', source: perUserProgram(name) }));
  measureAll('requests', jobs);
  const [ours, casl] = jobs;
  if (ours.checksum !== casl.checksum) throw new Error('The policy for one user and CASL gave different answers.');
  const keptBy = job => job.bytes.map(bytes => Math.max(0, Math.round(bytes)));
  const targets = [
    judge('A policy for one user', 4, [[ours.nanoseconds, casl.nanoseconds]], 4),
    judge('A million policies', '0 bytes', [[keptBy(ours)]], 0, 'bytes'),
  ];
  printTable(
    ['Five actions for one user, and one question', 'Time', 'Ratio to CASL', 'Bytes kept, over a million', 'Target'],
    jobs.map(job => [
      job.name,
      `${short(best(job.nanoseconds) / 1e3)} µs`,
      short(ratio(job.nanoseconds, casl.nanoseconds)),
      best(keptBy(job)),
      job === ours ? targets.join('; ') : '',
    ]),
  );
}

/** The checksum is the number of compile errors. */
function benchTypes() {
  const jobs = Object.entries(TABLES).map(([name, table]) => ({ name, source: tableProgram(table), checksum: 0 }));
  measureAll('types', jobs);
  printTable(
    [`Checked by TypeScript ${ts.version}`, 'Time'],
    jobs.map(({ name, nanoseconds }) => [name, `${short(best(nanoseconds) / 1e6)} ms`]),
  );
}

/**
 * Inspection does the same work for each method at both sizes. It seems to grow faster than that by waiting for memory:
 * the records of 10,000 methods take over 30 MB, and each is read once.
 *
 * About 900 of a method's bytes are reflect-metadata's maps. In standard mode, the code that tsc emits also keeps each
 * member's decorators for the life of the class.
 */
function benchDefinition() {
  const pairs = modes.map(mode =>
    [1000, 10_000].map(methods => ({ mode, methods, source: definitionProgram(methods) })),
  );
  measureAll('definition', pairs.flat());
  const growth = (name, key, most) => {
    const cases = pairs.map(([small, large]) => [large[key], small[key]]);
    const cell = ([large, small]) => `${short(ratio(large, small))} (${short(best(large) / 1e6)} ms)`;
    return [name, ...cases.map(cell), judge(name, most, cases, most)];
  };
  const memory = (name, bytesOf, mostByMode) => {
    const figures = pairs.map(pair => bytesOf(...pair));
    const targets = modes.map((mode, at) => judge(name, mostByMode[mode], [[figures[at]]], mostByMode[mode], 'bytes'));
    return [name, ...figures.map(figure => short(best(figure))), targets.join('; ')];
  };
  const perMethod = (_, large) => large.bytes.map(bytes => bytes / large.methods);
  const perInstance = small => small.instanceBytes.map(bytes => Math.max(0, Math.round(bytes)));
  printTable(
    ['Work', ...modes, 'Target'],
    [
      growth('Defining 10,000 guarded methods, as a ratio to 1,000', 'define', 14),
      growth('`allowedActions` and `guardTable` on them, as a ratio to 1,000', 'inspect', 28),
      memory('Bytes per guarded method', perMethod, { legacy: 3200, standard: 4400 }),
      memory('Bytes per instance', perInstance, { legacy: 0, standard: 0 }),
    ],
  );
}

/** Twice the size may take `most` times as long. By default that is four, which is quadratic growth. */
function benchExtremes() {
  const rows = Object.entries(EXTREMES).map(([name, { size, most = 4, program }]) => ({
    most,
    name: name.replace('SIZE', size.toLocaleString('en')),
    pairs: modes.map(mode => [size / 2, size].map(checksum => ({ name, mode, checksum, source: program(checksum) }))),
  }));
  measureAll(
    'extremes',
    rows.flatMap(row => row.pairs.flat()),
  );
  const cell = ([whole, half]) => `${short(best(whole) / 1e6)} ms (${short(ratio(whole, half))})`;
  printTable(
    ['Work, and its ratio to half as much', ...modes, 'Target'],
    rows.map(({ name, most, pairs }) => {
      const cases = pairs.map(([half, whole]) => [whole.nanoseconds, half.nanoseconds]);
      return [name, ...cases.map(cell), judge(name, most, cases, most)];
    }),
  );
}

async function benchPerform() {
  // Only this row needs PostgreSQL.
  const { measurePerform } = await import('./perform.mjs');
  const results = await measurePerform(rounds);
  const timesOf = name => results.map(result => result[name].nanoseconds);
  const rowOf = name => {
    const times = [timesOf(name), timesOf('save')];
    const target = name === 'perform' ? judge(name, 1, [times], 1) : '';
    return [
      `\`${name}\``,
      `${short(best(times[0]) / 1e3)} µs`,
      short(ratio(...times)),
      results[0][name].statements,
      target,
    ];
  };
  printTable(['On PostgreSQL', 'Time', 'Ratio to `save`', 'Statements', 'Target'], ['perform', 'save'].map(rowOf));
}

console.log(`Node ${process.versions.node}, ${cpus().length} cores of ${cpus()[0].model}, best of ${rounds} rounds`);
benchCalls();
if (wanted('policies')) benchPolicies();
if (wanted('requests')) benchRequests();
if (wanted('types')) benchTypes();
if (wanted('definition')) benchDefinition();
if (wanted('extremes')) benchExtremes();
if (wanted('perform')) await benchPerform();

if (missed.length > 0) {
  console.error(`\nThese targets are missed by more than the noise:\n${missed.map(row => `- ${row}`).join('\n')}`);
  process.exitCode = 1;
}
