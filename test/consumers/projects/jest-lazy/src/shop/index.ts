export { Mailer as Postman } from './mailer';
export { Smtp } from './smtp';
