export * from './unrelated';
export * from './tax';
export { Ledger } from './ledger';
