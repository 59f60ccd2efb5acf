/** The order that every contender's verifications expect, and the total that its stubs give. */
export const ORDER = { id: 42, sku: 7, email: 'ada@example.com' };
export const TOTAL = 100;
