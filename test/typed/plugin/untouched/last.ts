import { loaded } from './order.js';

loaded.push('last');
