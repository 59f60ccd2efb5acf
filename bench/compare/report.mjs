// Medians, ranges and verdicts.
import { availableParallelism, cpus, loadavg, totalmem } from 'node:os';

export function describeMachine() {
  return [
    `Node ${process.version} on ${process.platform} ${process.arch}`,
    cpus()[0]?.model,
    `${availableParallelism()} cores`,
    `${(totalmem() / 2 ** 30).toFixed(0)} GiB`,
    `load ${loadavg()[0].toFixed(1)}`,
  ].join(', ');
}

export function median(values) {
  const sorted = values.toSorted((a, b) => a - b);
  const middle = (sorted.length - 1) / 2;
  return (sorted[Math.floor(middle)] + sorted[Math.ceil(middle)]) / 2;
}

export function figure(value) {
  return value.toLocaleString('en', { maximumSignificantDigits: 3 });
}

export function spread(values) {
  if (values.length === 1) return figure(values[0]);
  const [least, most] = [Math.min(...values), Math.max(...values)];
  return `${figure(median(values))} (${figure(least)} to ${figure(most)})`;
}

/** Prints a Markdown table with a row for each name, and a column for each function of its samples. */
export function table(title, samples, columns) {
  const rows = Object.entries(samples).map(([name, values]) => [
    name,
    ...Object.values(columns).map((read) => spread(values.map(read))),
  ]);
  const head = [title, ...Object.keys(columns)];
  const widths = head.map((_, at) => Math.max(...[head, ...rows].map((row) => row[at].length)));
  const line = (row) => `| ${row.map((cell, at) => cell.padEnd(widths[at])).join(' | ')} |`;
  const rule = widths.map((width) => '-'.repeat(width));
  console.log(`\n${[head, rule, ...rows].map(line).join('\n')}\n`);
}

export function verdict(met, text) {
  console.log(`${met ? 'passed' : 'FAILED'} ${text}`);
  if (!met) process.exitCode = 1;
}

/** Judges our median as a multiple of the rival's, unless `--only` left out a side. */
export function compare(samples, { ours, rival, limit, read }) {
  if (!samples[ours]) return;
  if (!samples[rival]) {
    console.log(`       ${ours}: no verdict without ${rival}`);
    return;
  }
  const ratio = median(samples[ours].map(read)) / median(samples[rival].map(read));
  verdict(
    ratio <= limit,
    `${ours} takes ${figure(ratio)}× the time of ${rival}; the limit is ${figure(limit)}×`,
  );
}
