import { awaitScenario } from './rules/await-scenario.js';
import { noReregisteredMock } from './rules/no-reregistered-mock.js';
import { noSharedMocker } from './rules/no-shared-mocker.js';
import { noStrayMatcher } from './rules/no-stray-matcher.js';
import { preferNeutralVerify } from './rules/prefer-neutral-verify.js';
import { setupHasAnswer } from './rules/setup-has-answer.js';

/** Structural, so that it compiles for a user who has oxlint and no ESLint. */
interface Plugin {
  meta: { name: string };
  rules: Record<string, { create(context: unknown): {} }>;
  configs: {
    recommended: {
      name: string;
      plugins: Record<string, Omit<Plugin, 'configs'>>;
      rules: Record<string, 'error'>;
    };
  };
}

/** Lint rules for ESLint's flat config and for oxlint. Start from `configs.recommended`. */
const plugin: Plugin = {
  meta: { name: 'mockwire' },
  rules: {
    'await-scenario': awaitScenario,
    'no-reregistered-mock': noReregisteredMock,
    'no-shared-mocker': noSharedMocker,
    'no-stray-matcher': noStrayMatcher,
    'prefer-neutral-verify': preferNeutralVerify,
    'setup-has-answer': setupHasAnswer,
  },
  configs: {
    recommended: {
      name: 'mockwire/recommended',
      plugins: {},
      // Native verification is a supported style, so prefer-neutral-verify is left to the user.
      rules: {
        'mockwire/await-scenario': 'error',
        'mockwire/no-reregistered-mock': 'error',
        'mockwire/no-shared-mocker': 'error',
        'mockwire/no-stray-matcher': 'error',
        'mockwire/setup-has-answer': 'error',
      },
    },
  },
};
// ESLint refuses two different objects under one plugin name.
plugin.configs.recommended.plugins.mockwire = plugin;

export default plugin;
