export * from './owl';
