import { loaded } from './log';
export const connect = () => 'smtp';

loaded.push('smtp');
