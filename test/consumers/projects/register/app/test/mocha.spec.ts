import { checks } from './checks';

for (const [name, check] of Object.entries(checks)) it(name, check);
