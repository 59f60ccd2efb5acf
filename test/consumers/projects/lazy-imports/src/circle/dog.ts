// oxlint-disable import/no-cycle -- the circle is what is tested
import { loaded } from '../log';
import { Animal } from './animal';

export class Dog extends Animal {}

loaded.push('circle/dog');
