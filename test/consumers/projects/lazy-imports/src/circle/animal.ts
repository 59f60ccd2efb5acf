// oxlint-disable import/no-cycle -- the circle is what is tested
import { loaded } from '../log';
import { Dog } from './dog';

export class Animal {
  friend() {
    return new Dog();
  }
}

loaded.push('circle/animal');
