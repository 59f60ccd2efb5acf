import { loaded } from '../loaded';

loaded.push('second');
