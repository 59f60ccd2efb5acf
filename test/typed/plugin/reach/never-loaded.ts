export class Explosive {
  arm(): number {
    return 1;
  }
}

throw new Error('A type-only import loaded its module.');
