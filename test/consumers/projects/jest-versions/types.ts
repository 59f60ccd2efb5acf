import { Mocker, MockerTestBase, type Mock } from 'mockwire';
import { asJest, mockerTest, type JestView } from 'mockwire/jest';

export declare class Loans {
  protected readonly cache: Map<number, string>;
  readonly name: string;
  readonly audit: { write(line: string): void };
  onChange?: (id: number) => void;
  find(id: number): Promise<string | undefined>;
  count(): number;
  count(member: string): Promise<number>;
  pick<T>(items: T[]): T;
  bound(this: Loans, id: number): this;
}
export type Format = (amount: number) => string;
export declare const loans: Mock<Loans>;
export declare const format: Mock<Format>;

export const global: jest.Mocked<Loans> = asJest(loans);
export const globalFunction: jest.MockedFunction<Format> = asJest(format);
export const view: JestView<Loans> = asJest(loans);
view.count.mockReturnValue(1);
view.count.mockReturnValue(Promise.resolve(1));
view.find.mockImplementation(async (id) => id.toFixed());
// @ts-expect-error -- find gives a string
view.find.mockResolvedValue(1);
// @ts-expect-error -- there is no such method
view.fnd.mockReset();

declare class LoanTests extends MockerTestBase<Loans> {
  constructor();
  readonly member: string;
}

const it = mockerTest(LoanTests);
it('a', ({ component, harness }) => component.count(harness.member), 100);
it.concurrent.only.each([['a', 1]])('b', (text, count, { mocker }): [string, number, Mocker] => [
  text,
  count,
  mocker,
]);
it.each([['a', 1]] as const)('c', (text, count, { mocker }): ['a', 1, Mocker] => [
  text,
  count,
  mocker,
]);
it.skip.each([1, 2])('d', (id, { component }) => component.find(id));
it.each([{ id: 1 }])('e', ({ id }, { component }) => component.find(id));
// @ts-expect-error -- find takes a number
mockerTest(Loans)('f', ({ component }) => component.find('1'));
// @ts-expect-error -- there is no done callback
it('g', (_fixtures, done) => done());
