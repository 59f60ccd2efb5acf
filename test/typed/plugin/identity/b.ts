export interface User {
  id: number;
}
export type Status = 'open' | 'paid';
export { Mailer as Postman } from './a.js';
