import { loaded } from './log';
export class Query {
  text = '';
}

loaded.push('query');
