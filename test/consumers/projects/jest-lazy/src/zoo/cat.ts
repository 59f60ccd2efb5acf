import { loaded } from '../loaded';
import { Animal } from './index';

loaded.push('cat');

export class Cat extends Animal {}
