import { test } from 'node:test';
import { checks } from './checks';

for (const [name, check] of Object.entries(checks)) test(name, check);
