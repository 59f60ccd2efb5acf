import { runProgram, takeTurns } from '../measure.mjs';
import { compare, table } from '../report.mjs';

export function call({ folder, runs, ms }) {
  for (const argument of ['number', 'object']) {
    const samples = takeTurns(['mockwire', 'vi.fn'], runs, (name) =>
      runProgram(folder, 'call.mjs', name, argument, ms / 2),
    );
    table(`Stubbed call, one ${argument}`, samples, { ns: (time) => time });
    // An object has no floor, because mockwire copies and compares it while `vi.fn` does neither.
    if (argument === 'number') compare(samples, { ours: 'mockwire', rivals: ['vi.fn'], most: 1 });
  }
}
