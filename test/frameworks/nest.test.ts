import 'reflect-metadata';
import { Inject, Injectable } from '@nestjs/common';
import { ModuleRef } from '@nestjs/core';
import { Test } from '@nestjs/testing';
import { Mocker } from 'mockwire';
import { addLocator, nestMocker } from 'mockwire/nest';
import { expect, test } from 'vitest';

class Db {
  onModuleInit() {}
  read() {
    return 'real';
  }
}
@Injectable()
class First {
  constructor(
    readonly db: Db,
    @Inject('VALUE') readonly value: any,
  ) {}
}
@Injectable()
class Second {
  constructor(
    readonly db: Db,
    @Inject('VALUE') readonly value: any,
  ) {}
}
const compile = (mocker: Mocker, providers: any[] = [First, Second]) =>
  Test.createTestingModule({ providers }).useMocker(nestMocker(mocker)).compile();

test('strict mocks are shared, and survive the lifecycle unseen', async () => {
  const mocker = new Mocker({ preset: 'strict' });
  const module = await (await compile(mocker)).init();
  await module.close();

  expect(module.get(First).db).toBe(mocker.getRequiredMock(Db).instance);
  expect(module.get(First).value).toBe(module.get(Second).value);
  mocker.verifyNoOtherCalls();
  mocker.dispose();
});

test("the code's own calls still count", async () => {
  const mocker = new Mocker();
  (await compile(mocker)).get(First).db.read();
  expect(() => mocker.verifyNoOtherCalls()).toThrow(/read/);
  expect(() => mocker.addType(Db)).toThrow(/too late/);
});

test.each([0, '', false, null, undefined])('injects the falsy value %j', async (useValue) => {
  const module = await compile(new Mocker().addType('VALUE', { useValue }));
  expect([module.get(First).value, module.get(Second).value]).toEqual([useValue, useValue]);
});

test('awaits an async factory', async () => {
  const module = await compile(new Mocker().addType('VALUE', { useFactory: async () => 7 }));
  expect(module.get(First).value).toBe(7);
});

test('refuses an erased type', async () => {
  @Injectable()
  class Erased {
    constructor(readonly port: { send(): void }) {}
  }
  await expect(compile(new Mocker(), [Erased])).rejects.toMatchObject({ code: 'UNKNOWN_TYPE' });
});

test('a ModuleRef answers from the mocker, or refuses', async () => {
  const mocker = new Mocker();
  const ref = addLocator(mocker, ModuleRef, { unbound: 'refuse' });
  expect(() => ref.get(Db)).toThrow(expect.objectContaining({ code: 'NOT_BOUND' }));
  const db = mocker.getOrCreateMock(Db).instance;

  expect(mocker.getObject(ModuleRef)).toBeInstanceOf(ModuleRef);
  expect(ref.get(Db, { strict: false })).toBe(db);
  expect(await ref.resolve(Db)).toBe(db);
  expect((await ref.create(First)).db).toBe(db);
});
