import type { TypeTable } from '../../support/type-table.js';

/** What a wrapped value is: see `Links`. `refine` links nothing, and gives a reference in its place. */
export type Link = 'class' | 'identity' | 'target' | 'refine';

/** Stands in the rewritten code for its table, which differs with where the code runs. */
const TABLE = '"mockwire:table"';

export function withTable(code: string, table: TypeTable): string {
  const json = JSON.stringify(JSON.stringify(table)).replace(
    /[\u2028\u2029]/g,
    (separator) => `\\u${separator.charCodeAt(0).toString(16)}`,
  );
  const at = code.lastIndexOf(TABLE);
  return code.slice(0, at) + json + code.slice(at + TABLE.length);
}

/** Keeps generated code out of coverage reports. */
export const UNCOUNTED = '/* istanbul ignore next -- @preserve */';

/**
 * The functions that a rewritten file calls. They are hoisted, import nothing and keep their state on
 * themselves, so they also work in code that a runner moves above the imports. Each is one line, for
 * `@ts-ignore` to cover under any compiler options.
 */
export function helperSource(prefix: string, indexes: readonly number[], typed: boolean): string {
  const ts = (annotation: string): string => (typed ? annotation : '');
  const functions = [
    `function ${prefix}types()${ts(': any')} {
      return ${prefix}types.parsed || (${prefix}types.parsed = globalThis.JSON.parse(${TABLE}));
    }`,
    `function ${prefix}type(index${ts(': number')}, value${ts('?: unknown')})${ts(': any')} {
      const table = ${prefix}types();
      const reference = { kind: 'type', table, index: [${indexes.join()}][index] };
      if (value === undefined) return reference;
      if (!table.roots[reference.index].origin) ${prefix}link(value, 'class', index);
      reference.class = value;
      return reference;
    }`,
    `function ${prefix}spread(reference${ts(': unknown')})${ts(': []')} { return [reference]; }`,
    // A class that is declared further down, or whose module is mocked without it, stays unlinked.
    `function ${prefix}data(classes${ts(': [() => unknown, number][]')})${ts(': []')} {
      classes.forEach(([read, index]) => {
        let value;
        try { value = read(); } catch (unreachable) { return; }
        ${prefix}link(value, 'class', index);
      });
      return [];
    }`,
    `function ${prefix}link${ts('<T>')}(
      value${ts(': T')}, link${ts(': string')}, index${ts(': number')}, name${ts('?: string')}
    )${ts(': T')} {
      if (link === 'refine') return typeof value === 'function' ? ${prefix}type(index, value) : value;
      const g = globalThis;
      if (!value || typeof value !== (link === 'target' ? 'object' : 'function')) return value;
      if (name !== undefined && (value.name !== name || g.Object.getPrototypeOf(value).name === name))
        return value;
      const key = g.Symbol.for('mockwire.links');
      const links = g[key] || (g[key] = { types: new g.WeakMap(), classes: new g.Map() });
      const held = links.types.get(value);
      const reference = ${prefix}type(index);
      const node = reference.table.roots[reference.index];
      const old = held && held.table.roots[held.index];
      if (name !== undefined && old && old.id !== node.id) return value;
      if (!old || link !== 'identity')
        links.types.set(value, reference);
      if (link !== 'target' && node.id) links.classes.set(node.origin || node.id, value);
      return value;
    }`,
  ];
  const lines = functions.map((source) => source.replace(/\n\s*/g, ' '));
  const source = lines.map((line) => `// @ts-ignore\n${UNCOUNTED} ${line}\n`).join('');
  return `\n;\n${source}`;
}
