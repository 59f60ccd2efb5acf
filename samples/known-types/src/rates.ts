/** Converts prices with the day's exchange rate. */
export class Rates {
  constructor(private readonly send: typeof fetch) {}

  async convert(euros: number, currency: string): Promise<number> {
    const url = `https://rates.test/eur?to=${currency}`;
    let response = await this.send(url);
    if (response.status === 503) response = await this.send(url);
    if (!response.ok) throw new Error(`No rate for ${currency}`);
    const { rate } = (await response.json()) as { rate: number };
    return euros * rate;
  }
}
