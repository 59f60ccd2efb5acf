import type * as fs from 'node:fs/promises';

/** Moves each report of the inbox into a folder named after the day. */
export class Archiver {
  constructor(
    private readonly files: Pick<typeof fs, 'mkdir' | 'readdir' | 'rename'>,
    private readonly now: () => Date,
  ) {}

  async archive(): Promise<void> {
    const folder = `/archive/${this.now().toISOString().slice(0, 10)}`;
    await this.files.mkdir(folder, { recursive: true });
    for (const name of await this.files.readdir('/inbox')) {
      if (name.endsWith('.csv')) await this.files.rename(`/inbox/${name}`, `${folder}/${name}`);
    }
  }
}
