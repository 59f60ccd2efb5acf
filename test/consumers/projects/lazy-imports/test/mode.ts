/** The tests run with the option and without it, and differ only where they ask this. */
export const isLazy = Boolean(process.env.LAZY);
