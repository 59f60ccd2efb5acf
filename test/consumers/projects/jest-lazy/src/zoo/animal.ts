import { loaded } from '../loaded';

loaded.push('animal');

export class Animal {}
