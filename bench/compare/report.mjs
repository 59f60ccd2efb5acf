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
  console.log(`${met ? 'met   ' : 'MISSED'} ${text}`);
  if (!met) process.exitCode = 1;
}

/** Judges our median as a multiple of the best rival's, unless `--only` left out a side. */
export function compare(samples, { ours, rivals, most, read = (sample) => sample }) {
  if (![ours, ...rivals].every((name) => samples[name])) {
    if (samples[ours]) console.log(`       ${ours}: no verdict without ${rivals.join(', ')}`);
    return;
  }
  const time = (name) => median(samples[name].map(read));
  const [best] = rivals.toSorted((a, b) => time(a) - time(b));
  const ratio = time(ours) / time(best);
  verdict(
    ratio <= most,
    `${ours} takes ${figure(ratio)}× the time of ${best}; the target is at most ${figure(most)}×`,
  );
}
