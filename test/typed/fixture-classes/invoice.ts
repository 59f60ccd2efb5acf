export class Tax {
  constructor(readonly rate: number) {}
}
export class Stamp {
  constructor(readonly text: string) {}
}
export class Seal {
  constructor(readonly text: string) {}
}

export class Invoice {
  constructor(readonly tax: Tax) {}
}
export class Letter {
  stamp?: Stamp;
}
export interface Parcel {
  seal: Seal;
}
