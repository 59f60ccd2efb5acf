import { Cat, hoot, hoots, name, shed } from './index';

export const visit = {
  zoo: (): string => name,
  cat: (): string => new Cat().constructor.name,
  owl: (): number[] => [hoot(), hoot(), hoots],
  shed: (): number => shed,
};
