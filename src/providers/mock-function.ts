// What `vi.fn` and `jest.fn` have in common.

/** What `expect` reads from a mock function, and what `mocked(...)` offers on one. */
export const MOCK_FUNCTION_NAMES: readonly string[] = [
  '_isMockFunction',
  'getMockImplementation',
  'getMockName',
  'mock',
  'mockClear',
  'mockImplementation',
  'mockImplementationOnce',
  'mockName',
  'mockRejectedValue',
  'mockRejectedValueOnce',
  'mockReset',
  'mockResolvedValue',
  'mockResolvedValueOnce',
  'mockRestore',
  'mockReturnThis',
  'mockReturnValue',
  'mockReturnValueOnce',
  'withImplementation',
];

/**
 * Gives a function a name that outlives a reset. A reset forgets `mockName`, and setting it again
 * from `mockReset` would make Vitest 5's `resetAllMocks` loop for ever.
 */
export function nameByDefault(handle: { getMockName(): string }, label: string): void {
  const currentName = handle.getMockName.bind(handle);
  const unnamed = currentName();
  // Bun's inherited method is read-only, so it cannot be assigned.
  Object.defineProperty(handle, 'getMockName', {
    value: () => (currentName() === unnamed ? label : currentName()),
    writable: true,
    configurable: true,
  });
}
