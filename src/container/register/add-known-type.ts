import type { Container } from '../container.js';
import { checkKnownType, type KnownType } from './known-type.js';
import { refuseLateKnownType } from './late.js';

export function addKnownType(
  container: Container,
  first: unknown,
  second: KnownType | undefined,
): void {
  // With a type argument, the plugin passes its token ahead of the known type.
  const known = checkKnownType((second ? { ...second, matches: first } : first) as KnownType);
  refuseLateKnownType(container, known);
  container.knownTypes = [...container.knownTypes, known];
}
