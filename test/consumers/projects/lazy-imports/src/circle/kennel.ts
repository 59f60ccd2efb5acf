import { loaded } from '../log';
import { Dog } from './dog';

export class Kennel {
  dog = new Dog();
}

loaded.push('circle/kennel');
