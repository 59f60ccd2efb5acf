export { asJest, jestProvider, type JestView } from '../../providers/jest.js';
