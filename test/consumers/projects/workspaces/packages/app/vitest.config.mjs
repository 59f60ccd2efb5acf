import mockwire from 'mockwire/vite';

const project = (name, plugins, tests) => ({
  plugins,
  test: { name, globals: true, include: [`test/${tests}.test.ts`] },
});

export default {
  test: {
    projects: [
      project('without the plugin', [], 'plain'),
      project('with the plugin', [mockwire()], 'typed'),
    ],
  },
};
