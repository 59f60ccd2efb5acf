/** The modules that have been loaded, in order. */
export const loaded: string[] = [];
