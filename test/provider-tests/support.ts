export * from '../../src/provider-tests/support.js';
