export class Currency {
  constructor(readonly code: 'NOK' | 'EUR') {}
}

export default class Money {
  readonly #currency: Currency;

  constructor(
    readonly cents: number,
    currency: Currency,
  ) {
    this.#currency = currency;
  }

  hasRealCurrency() {
    return this.#currency instanceof Currency;
  }
}
