import mockwire from 'mockwire/vite';

export default {
  plugins: process.env.DOUBTS ? [mockwire()] : [],
  oxc: { target: 'node20' },
  test: { globals: true, isolate: false, setupFiles: ['./setup.mjs'] },
};
