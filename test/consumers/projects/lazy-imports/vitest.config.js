import mockwire from 'mockwire/vite';
import { join } from 'node:path';

const compilers = {
  oxc: () => [],
  swc: async () => (await import('unplugin-swc')).default.vite(),
  async tsc() {
    const { default: ts } = await import('typescript');
    const { config } = ts.readConfigFile('tsconfig.json', ts.sys.readFile);
    const compilerOptions = { ...config.compilerOptions, sourceMap: true };
    return {
      name: 'tsc',
      config: () => ({ esbuild: false, oxc: false }),
      transform(code, fileName) {
        if (!fileName.endsWith('.ts')) return undefined;
        const output = ts.transpileModule(code, { fileName, compilerOptions });
        return { code: output.outputText, map: output.sourceMapText };
      },
    };
  },
};

/** A mode such as `swc` or `swc-eager` picks the compiler, and whether the option is on or the pool differs. */
export default ({ mode }) => {
  const [compiler, variant] = mode.split('-');
  const eager = variant === 'eager';
  const pool = eager ? undefined : variant;
  return {
    plugins: [mockwire({ lazyImports: !eager }), compilers[compiler]()],
    resolve: { alias: { '@app': join(import.meta.dirname, 'src') } },
    test: {
      pool,
      setupFiles: ['test/setup.ts'],
      env: { LAZY: eager ? '' : 'yes' },
    },
  };
};
