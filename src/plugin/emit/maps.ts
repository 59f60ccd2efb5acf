import remapping, { type SourceMapInput } from '@jridgewell/remapping';
import type { MagicString } from 'magic-string';

/** The result of one step on the way from a file as written to the code that runs. */
export interface Transformed {
  readonly code: string;
  /** A source map, as an object or as JSON. `null` says that the step moved no position. */
  readonly map?: unknown;
}

const MAP_COMMENT = /\n\/\/# sourceMappingURL=(\S*)\s*$/;

/** The last step's code, with one map that leads back through all steps to the file as written. */
export function withComposedMap(steps: Transformed[], file: string, source: string): Transformed {
  const last = steps.at(-1)!;
  // The user's transformer made none, as ts-jest does for JavaScript that it leaves alone.
  if (!steps.every((step) => step.map === null || mapOf(step))) return { code: last.code };

  const { names, mappings } = composeMaps(steps);
  const map = { version: 3, file, sources: [file], sourcesContent: [source], names, mappings };
  // When Jest instruments code for coverage, it carries on only a map that is inline.
  const inline = Buffer.from(JSON.stringify(map)).toString('base64');
  const comment = `\n//# sourceMappingURL=data:application/json;charset=utf-8;base64,${inline}`;
  return { code: withoutMapComment(last.code) + comment, map };
}

/**
 * The step that a set of edits makes. It also maps the end of each line, because that is the only
 * place where TypeScript maps a closing brace. Without it, coverage loses each `if` that ends in one.
 */
export function edited(text: MagicString): Transformed {
  const { names, mappings } = text.generateDecodedMap({ hires: true });
  for (const line of mappings) {
    const last = line.at(-1);
    if (last && last.length !== 1) line.push([last[0] + 1, last[1], last[2], last[3] + 1]);
  }
  // A source with no name would be dropped from a composed map, with all its positions.
  return { code: text.toString(), map: { version: 3, sources: ['input'], names, mappings } };
}

/** One map from the last step's code to the first step's input. */
export function composeMaps(steps: Transformed[]): { names: readonly string[]; mappings: unknown } {
  const moving = steps.filter((step) => step.map !== null || mapOf(step));
  return remapping(moving.map(mapOf).toReversed() as SourceMapInput[], () => null);
}

export function withoutMapComment(code: string): string {
  return code.replace(MAP_COMMENT, '\n');
}

function mapOf({ code, map }: Transformed): unknown {
  if (map) return map;
  const inline = MAP_COMMENT.exec(code)?.[1]?.split(';base64,')[1];
  return inline && Buffer.from(inline, 'base64').toString();
}
