import { ownMetadata } from '../metadata.js';
import type { DependencyReader, Injection } from './reader.js';

/** NestJS 11 and 12. */
export const nestReader: DependencyReader = {
  name: 'nest',
  read(cls) {
    const list = <T>(key: string): T[] => (ownMetadata(key, cls) as T[] | undefined) ?? [];

    const parameters: Injection[] = [];
    for (const { index, param } of list<{ index: number; param: unknown }>('self:paramtypes')) {
      parameters[index] = toInjection(param);
    }
    for (const index of list<number>('optional:paramtypes')) {
      parameters[index] = { ...parameters[index], optional: true };
    }

    const properties = new Map<string, Injection>();
    const optional = list<string>('optional:properties_metadata');
    for (const { key, type } of list<{ key: string; type: unknown }>('self:properties_metadata')) {
      properties.set(key, { ...toInjection(type), optional: optional.includes(key) });
    }
    return parameters.length > 0 || properties.size > 0 ? { parameters, properties } : undefined;
  },
};

function toInjection(id: unknown): Injection {
  // `@Inject()` with no token stores the design type, which says nothing when it was erased.
  if (id === Object || id === Function) return {};
  const forward = (id as { forwardRef?: unknown } | null | undefined)?.forwardRef;
  const isForward = typeof id === 'object' && typeof forward === 'function';
  return { token: isForward ? (forward as () => unknown)() : id };
}
