// Each title begins with the code that must fail the test, or with "right".
import { Arg, Times } from 'mockwire';
import { mockerTest } from 'mockwire/jest';
import { Desk, type Loans } from './desk';

const test = mockerTest(Desk, { behavior: { doubts: { UNAWAITED_CALL: 'fail' } } });

test('MISSED_SETUP after a caught check', async ({ component, mocker }) => {
  const loans = mocker.getOrCreateMock<Loans>();
  loans.setup((x) => x.find(1)).resolves(null);
  expect(() => loans.verify((x) => x.remove(2))).toThrow();
  await component.close(2);
});

test('CHANGED_ARGUMENT', async ({ component, mocker }) => {
  const loan = { id: 1, status: 'open' };
  await component.pay(loan);
  mocker.verify<Loans>((x) => x.save(loan));
});

test('NEAR_MISS', async ({ component, mocker }) => {
  await component.pay({ id: 1, status: 'open' });
  mocker.verify<Loans>((x) => x.save({ id: 1 }), Times.never);
});

test('CALLBACK_NOT_RUN', ({ component, mocker }) => {
  component.closeAll();
  mocker.verify<Loans>((x) => x.remove(Arg.any()), Times.never);
});

test('LATE_CALL before another check', async ({ component, mocker }) => {
  const closing = component.close(1);
  mocker.verify<Loans>((x) => x.remove(1), Times.never);
  await closing;
  mocker.verify<Loans>((x) => x.find(1));
});

test('QUERY_NOT_RUN', ({ component, mocker }) => {
  component.forgetPurge();
  mocker.verify<Loans>((x) => x.purge());
});

test('OUTSIDE_TRANSACTION', ({ component }) => component.closeAtomically(1));

test('UNUSED_REGISTRATION', ({ mocker }) => {
  mocker.addType('Laons', { useValue: {} }).createInstance(Desk);
});

test('UNAWAITED_CALL', ({ component }) => component.forgetRemoval());

test('right: void', ({ component }) => component.fireRemoval());

test('right: a second act', async ({ component, mocker }) => {
  await component.close(1);
  mocker.verify<Loans>((x) => x.remove(1), Times.once);
  await component.close(1);
});

test('right: an allowed doubt', async ({ component, mocker }) => {
  mocker.allow<Loans>('OUTSIDE_TRANSACTION');
  await component.closeAtomically(1);
});
