/** The modules that have run in this test file, in order. It outlives a reset of Jest's modules. */
export const loaded: string[] = ((globalThis as { loaded?: string[] }).loaded ??= []);
