import type { Container } from '../container.js';
import { refuseLateExtension } from '../register/late.js';
import { connectSuppliers } from './answers.js';
import { checkExtension, type AnyExtension } from './extension.js';

export function addExtension(container: Container, extension: AnyExtension): void {
  refuseLateExtension(container, checkExtension(extension));
  container.extensions = [...container.extensions, extension];
  connectSuppliers(container);
}
