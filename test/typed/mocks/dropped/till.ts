/* oxlint-disable typescript/no-floating-promises, typescript/no-misused-promises -- these are the bugs that the doubts must find */
export interface Books {
  post(cents: number): Promise<void>;
  later(work: Promise<unknown>): void;
}

export class Till {
  constructor(private readonly books: Books) {}

  dropped() {
    this.books.post(1);
  }
  droppedInLoop() {
    [1, 2].forEach((cents) => this.books.post(cents));
  }
  droppedBesideVoid() {
    void this.books.post(1);
    this.books.post(2);
  }
  droppedInsideVoid() {
    void (async () => {
      this.books.post(1);
    })();
  }
  tested() {
    return Boolean(this.books.post(1));
  }

  meant() {
    void this.books.post(1);
  }
  meantOften() {
    for (let cents = 0; cents < 50; cents++)
      void this.books
        // The call's line is not that of the keyword.
        .post(cents);
  }
  meantThroughHelper() {
    void this.post();
  }
  async awaited() {
    await this.books.post(1);
  }
  chained() {
    this.books.post(1).catch(() => {});
  }
  gathered() {
    return Promise.allSettled([this.books.post(1), this.books.post(2)]);
  }
  handedOn() {
    this.books.later(this.books.post(1));
  }
  async returned() {
    return this.books.post(1);
  }

  private post() {
    return this.books.post(1);
  }
}
