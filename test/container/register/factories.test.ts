import { inject, injectable, unmanaged } from 'inversify';
import { Mocker, Times, token } from 'mockwire';
import { expect, test } from 'vitest';

class Storage {
  put(_name: string): void {}
}

@injectable()
class Upload {
  constructor(
    @inject(Storage) readonly storage: Storage,
    @unmanaged() readonly name: string,
  ) {}
}

@injectable()
class Download {
  constructor(
    readonly name: string,
    readonly storage: Storage,
    readonly retries: number,
  ) {}
}

const UPLOADS = token<(name: string) => Upload>('UPLOADS');
const DOWNLOADS = token<(...args: unknown[]) => Download>('DOWNLOADS');

@injectable()
class Uploader {
  constructor(@inject(UPLOADS) readonly upload: (name: string) => Upload) {}
}

test('call arguments go to the unmanaged parameters, and the calls can be verified', () => {
  const mocker = new Mocker({ preset: 'strict' });
  mocker.addFactory(UPLOADS, Upload);
  const { upload } = mocker.createInstance(Uploader);

  expect(upload('a')).toStrictEqual(new Upload(mocker.getObject(Storage), 'a'));
  expect(upload('b')).not.toBe(upload('b'));
  mocker.verify(UPLOADS, (f) => f('a'), Times.once);
  expect(() => mocker.verify(UPLOADS, (f) => f('b'), Times.once)).toThrow('2 calls matched');
});

test('otherwise they lead, or go where the test says', () => {
  const mocker = new Mocker();
  const storage = mocker.getObject(Storage);
  const leading = mocker.addFactory(DOWNLOADS, Download, { key: 'leading' });
  const placed = mocker.addFactory(DOWNLOADS, Download, { key: 'placed', parameters: [2, 0] });

  expect(leading.instance('a')).toStrictEqual(new Download('a', storage, 0));
  expect(placed.instance(3, 'b')).toStrictEqual(new Download('b', storage, 3));
  expect(() => placed.instance(3, 'b', true)).toThrow(
    'called with 3 arguments, but Download has a place for 2',
  );
});

test("a factory object builds through its method, and the test's setups come first", async () => {
  class Uploads {
    async open(name: string): Promise<Upload> {
      throw new Error(name);
    }
  }
  const mocker = new Mocker();
  const uploads = mocker.addFactory(Uploads, Upload, { method: 'open' });
  uploads.setup((x) => x.open('bad')).rejects(new Error('refused'));

  await expect(uploads.instance.open('a')).resolves.toBeInstanceOf(Upload);
  await expect(uploads.instance.open('bad')).rejects.toThrow('refused');
  expect(() => mocker.addFactory(Uploads, Upload)).toThrow('Uploads is not a function');
});

test('a parameter that the class lacks is refused at once', () => {
  expect(() => new Mocker().addFactory(UPLOADS, Upload, { parameters: [2] })).toThrow(
    'Upload has no constructor parameter 2',
  );
});
