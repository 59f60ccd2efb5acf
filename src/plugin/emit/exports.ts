import remapping, { type DecodedSourceMap, type SourceMapInput } from '@jridgewell/remapping';
import { composeMaps, type Transformed } from './maps.js';

const EXPORT = /^exports\.[\w$]+ = ([\w$]+);/;
const DECLARATION = /^((?:async )?function\*? |class |let )([\w$]+)/;

/**
 * Maps each `exports.name = name` of a function or class to its declaration. TypeScript 5 does and
 * the pinned compiler does not. Coverage counts only mapped statements, so its figures would drop.
 */
export function withMappedExports({ code, map }: Transformed): Transformed {
  if (!map) return { code };
  const options = { decodedMappings: true };
  const decoded = remapping(map as SourceMapInput, () => null, options);
  const mappings = decoded.mappings as DecodedSourceMap['mappings'];
  const lines = code.split('\n');

  const declared = new Map<string, [source: number, line: number, column: number]>();
  lines.forEach((line, index) => {
    const [, keyword = '', name] = DECLARATION.exec(line) ?? [];
    if (!name) return;
    const segments = mappings[index] ?? [];
    const segment = segments.find(([column]) => column === keyword.length) ?? segments[0];
    if (segment && segment.length !== 1) declared.set(name, [segment[1], segment[2], segment[3]]);
  });
  lines.forEach((line, index) => {
    const origin = declared.get(EXPORT.exec(line)?.[1] ?? '');
    if (!origin || mappings[index]?.length) return;
    while (mappings.length < index) mappings.push([]);
    mappings[index] = [[0, ...origin]];
  });
  return { code, map: composeMaps([{ code, map: decoded }]) };
}
