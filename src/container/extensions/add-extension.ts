import { typeToken } from '../../reflection/token.js';
import type { Container } from '../container.js';
import { refuseLateExtension } from '../register/late.js';
import { checkExtension, type AnyExtension } from './extension.js';

export function addExtension(container: Container, extension: AnyExtension): void {
  refuseLateExtension(container, checkExtension(extension));
  container.extensions = [...container.extensions, extension];
  connectSuppliers(container);
}

/** Lets the extensions' `answer` hooks supply values for unconfigured members, once there is such a hook. */
export function connectSuppliers(container: Container): void {
  if (!container.extensions.some((extension) => extension.answer)) return;
  container.context.supplyValue = (name, type, isCall) => {
    for (const extension of container.extensions.toReversed()) {
      const supplied = extension.answer?.(
        { name, type: typeToken(type), isCall },
        container.mocker,
      );
      if (supplied) return supplied;
    }
    return undefined;
  };
}
