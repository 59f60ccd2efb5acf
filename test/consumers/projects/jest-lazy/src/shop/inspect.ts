import { Mailer } from './mailer';

export const isMailer = (value: unknown): boolean => value instanceof Mailer;
