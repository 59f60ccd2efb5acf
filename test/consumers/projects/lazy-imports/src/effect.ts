import { loaded } from './log';

loaded.push('effect');
