import { Mocker } from 'mockwire';
import { expect, test, vi } from 'vitest';
import { ForInversify, ForNest, ForTsyringe } from '../src/notifiers';
import { loaded } from '../src/log';
import { isLazy } from './mode';

// A container that is imported by name would make the whole file load everything.
const { Test } = await import('@nestjs/testing');
const { Container } = await import('inversify');
const { container } = await import('tsyringe');

test.runIf(isLazy)('a real container that builds an unloaded class names the option', () => {
  const error = expect.objectContaining({
    code: 'CLASS_NOT_LOADED',
    message: expect.stringMatching(/lazyImports[^]*src\/mailer\.ts/),
  });
  expect(() => container.resolve(ForTsyringe)).toThrow(/lazyImports/);
  expect(() => new Container({ autobind: true }).get(ForInversify)).toThrow(error);
});

test('a class that is loaded after the mock was made names that mock', async () => {
  const mocker = new Mocker();
  const { mailer } = mocker.createInstance(ForNest);
  expect(mailer.count()).toBe(0);
  expect(loaded.includes('mailer')).toBe(!isLazy);

  const { Mailer } = await import('../src/mailer');
  expect(mailer).toBeInstanceOf(Mailer);
  mocker
    .getOrCreateMock(Mailer)
    .setup((x) => x.count())
    .callsReal();
  expect(mailer.count()).toBe(7);
  expect(mocker.createInstance(ForInversify).mailer).toBe(mailer);
  expect(mocker.createInstance(ForTsyringe).mailer).toBe(mailer);
});

test('real containers get a class that was loaded later', async () => {
  const { Mailer } = await import('../src/mailer');
  const nest = await Test.createTestingModule({ providers: [ForNest, Mailer] }).compile();
  expect(nest.get(ForNest).mailer).toBe(nest.get(Mailer));

  const mailer = new Mailer();
  const inversify = new Container();
  inversify.bind(Mailer).toConstantValue(mailer);
  inversify.bind(ForInversify).toSelf();
  expect(inversify.get(ForInversify).mailer).toBe(mailer);
  container.registerInstance(Mailer, mailer);
  expect(container.resolve(ForTsyringe).mailer).toBe(mailer);
});

test('modules that are reset get the new class, and the old ones keep the old', async () => {
  const old = await import('../src/mailer');
  vi.resetModules();
  const { ForNest: Again } = await import('../src/notifiers');
  const { Mailer } = await import('../src/mailer');
  expect(Mailer).not.toBe(old.Mailer);
  expect(Reflect.getMetadata('design:paramtypes', Again)[0]).toBe(Mailer);
  expect(Reflect.getMetadata('design:paramtypes', ForNest)[0]).toBe(old.Mailer);
});
