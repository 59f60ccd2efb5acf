// What `require` gives depends on Jest's module registry at that moment. An import that waits past
// a change to the registry would give another module than it does without the option.
import {
  isCallExpression,
  isExpressionStatement,
  isPropertyAccessExpression,
  type Node,
  type SourceFile,
} from '../../compiler.js';

/** When a file changes the registry: ahead of its imports, as a hoisted `jest.mock` does, or later. */
export type RegistryChange = 'hoisted' | 'later';

const HOISTED = /^(?:mock|unmock|deepUnmock|(?:en|dis)ableAutomock)$/;
const NEVER_HOISTED =
  /^(?:resetModules|isolateModules(?:Async)?|doMock|dontMock|setMock|autoMockO(?:n|ff))$/;

export function registryChange(file: SourceFile): RegistryChange | undefined {
  if (!file.text.includes('jest')) return undefined;
  const found = new Set<RegistryChange>();
  const visit = (node: Node): void => {
    if (isPropertyAccessExpression(node) && /jest/i.test(node.expression.getText())) {
      const { text } = node.name;
      if (NEVER_HOISTED.test(text)) found.add('later');
      if (HOISTED.test(text)) found.add(isTopLevelCall(node, file) ? 'hoisted' : 'later');
    }
    node.forEachChild(visit);
  };
  visit(file);
  return found.has('later') ? 'later' : [...found][0];
}

function isTopLevelCall(node: Node, file: SourceFile): boolean {
  const { parent } = node;
  if (isExpressionStatement(parent)) return parent.parent === file;
  const isChained = isCallExpression(parent) || isPropertyAccessExpression(parent);
  return isChained && parent.expression === node && isTopLevelCall(parent, file);
}
