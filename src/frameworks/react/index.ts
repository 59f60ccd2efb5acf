export { addContext, addProvider, mockContext } from './providers.js';
export { render, renderHook } from './render.js';
