// npm run bench [-- --scene fifty --mode legacy --rounds 1 --only <pattern>]
//
// A target is the highest ratio wanted, in the scene with 50 classes. On a shared machine a time can differ by half
// between runs, so a verdict that is nearer than that to its target can go either way.
import { execFileSync } from 'node:child_process';
import { mkdirSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { cpus } from 'node:os';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import ts from 'typescript';
import { LIBRARIES, policyProgram, QUESTIONS } from './policies.mjs';
import { callProgram, definitionProgram, EXTREMES, SCENES } from './programs.mjs';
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

/** Runs each job once per round, so that they share the machine's moods. Each figure is its best round's. */
function measureAll(kind, jobs) {
  const files = jobs.map(({ source, mode }, index) => {
    const compilerOptions = { target: 'ES2022', module: 'commonjs', experimentalDecorators: mode === 'legacy' };
    const file = join(out, `${kind}-${index}.cjs`);
    writeFileSync(file, ts.transpileModule(source, { compilerOptions }).outputText);
    return file;
  });
  for (let round = 1; round <= rounds; round++) {
    console.error(`${kind}: round ${round} of ${rounds}, ${jobs.length} processes`);
    jobs.forEach((job, index) => {
      const args = ['--expose-gc', join(import.meta.dirname, 'measure.mjs'), kind, files[index]];
      for (const [figure, value] of Object.entries(JSON.parse(execFileSync(process.execPath, args)))) {
        if (figure === 'checksum' && value !== (job.checksum ?? value)) throw new Error(`${job.name} is unstable.`);
        job[figure] = Math.min(job[figure] ?? Infinity, value);
      }
    });
  }
}

function printTable(header, rows) {
  console.log(`\n${[header, header.map(() => '---'), ...rows].map(cells => `| ${cells.join(' | ')} |`).join('\n')}`);
}

const short = number => Number(number.toPrecision(3)).toLocaleString('en', { maximumSignificantDigits: 3 });
const verdict = (met, target) => `${target}: ${met ? 'met' : 'MISSED'}`;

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
    if (!job.refuses) throw new Error(`${job.name} let a forbidden call through.`);
    job.ratio = job.nanoseconds / baseline.nanoseconds;
  }

  const judged = jobs.filter(job => job.scene === 'fifty');
  const fastestPeer = Math.min(...judged.filter(job => VARIANTS[job.name].isPeer).map(job => job.nanoseconds));
  const rows = names.map(name => {
    const { versus, most, beatsPeers } = VARIANTS[name];
    const own = judged.filter(job => job.name === name);
    const cell = job => (!job ? '-' : `${short(job.nanoseconds)} ns${versus ? ` (${short(job.ratio)})` : ''}`);
    const targets = [
      most &&
        own.length > 0 &&
        verdict(
          own.every(job => job.ratio <= most),
          most,
        ),
      beatsPeers &&
        fastestPeer < Infinity &&
        verdict(
          own.every(job => job.nanoseconds < fastestPeer),
          'beats the peers',
        ),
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
  const pairs = Object.entries(QUESTIONS).map(([name, question]) =>
    Object.keys(LIBRARIES).map(library => ({ name, mode: 'legacy', source: policyProgram(library, question) })),
  );
  measureAll('questions', pairs.flat());
  const rows = pairs.map(([ours, casl]) => {
    const { name } = ours;
    if (ours.checksum !== casl.checksum) throw new Error(`${name}: the policy and CASL gave different answers.`);
    const [baseline] = pairs.find(([other]) => other.name === QUESTIONS[name].versus) ?? [];
    const [speedUp, bytes] = [casl.nanoseconds / ours.nanoseconds, Math.round(ours.bytes)];
    const targets = [
      verdict(speedUp >= 3, '3 times'),
      name.endsWith('allowed') && verdict(bytes === 0, '0 bytes'),
      baseline && verdict(ours.nanoseconds <= 1.5 * baseline.nanoseconds, '1.5 times the row above'),
    ];
    const times = [ours, casl].map(job => `${short(job.nanoseconds)} ns`);
    return [name, ...times, short(speedUp), bytes, targets.filter(Boolean).join('; ')];
  });
  printTable(['Question', '`policy.can`', '`ability.can`', 'Times as fast', 'Bytes allocated', 'Target'], rows);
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
  const row = (name, most, figure, detail = () => '') => [
    name,
    ...pairs.map(pair => `${short(figure(...pair))}${detail(...pair)}`),
    verdict(
      pairs.every(pair => figure(...pair) <= most),
      most,
    ),
  ];
  const growth = (name, key) =>
    row(
      name,
      12,
      (small, large) => large[key] / small[key],
      (_, large) => ` (${short(large[key] / 1e6)} ms)`,
    );
  printTable(
    ['Work', ...modes, 'Target'],
    [
      growth('Defining 10,000 guarded methods, as a ratio to 1,000', 'define'),
      growth('`allowedActions` and `guardTable` on them, as a ratio to 1,000', 'inspect'),
      row('Bytes per guarded method', 2500, (_, large) => large.bytes / large.methods),
      row('Bytes per instance', 0, small => Math.max(0, Math.round(small.instanceBytes))),
    ],
  );
}

/** Twice the size may take four times as long, which is quadratic growth. */
function benchExtremes() {
  const rows = Object.entries(EXTREMES).map(([name, { size, program }]) => ({
    name: name.replace('SIZE', size.toLocaleString('en')),
    pairs: modes.map(mode => [size / 2, size].map(checksum => ({ name, mode, checksum, source: program(checksum) }))),
  }));
  measureAll(
    'extremes',
    rows.flatMap(row => row.pairs.flat()),
  );
  const growth = ([half, whole]) => whole.nanoseconds / half.nanoseconds;
  printTable(
    ['Work, and its ratio to half as much', ...modes, 'Target'],
    rows.map(({ name, pairs }) => [
      name,
      ...pairs.map(pair => `${short(pair[1].nanoseconds / 1e6)} ms (${short(growth(pair))})`),
      verdict(
        pairs.every(pair => growth(pair) <= 4),
        4,
      ),
    ]),
  );
}

console.log(`Node ${process.versions.node}, ${cpus().length} cores of ${cpus()[0].model}, best of ${rounds} rounds`);
benchCalls();
if (wanted('policies')) benchPolicies();
if (wanted('definition')) benchDefinition();
if (wanted('extremes')) benchExtremes();
