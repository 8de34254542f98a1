import { existsSync, realpathSync } from 'node:fs';
import { resolve } from 'node:path';
import { OutputFile } from '../input/files/output-file.ts';
import { InputError } from '../input/input-error.ts';

const identityOf = (file: string) => (existsSync(file) ? realpathSync(file) : resolve(file));

/** The files that a run writes. None replaces an earlier one until all are done. */
export class OutputFiles {
  private readonly files: OutputFile[] = [];
  private readonly taken: Set<string>;

  constructor(inputs: string[]) {
    this.taken = new Set(inputs.map(identityOf));
  }

  open(name: string): OutputFile {
    if (this.taken.has(identityOf(name))) throw new InputError('this run already uses that file', { file: name });
    const file = new OutputFile(name);
    this.files.push(file);
    this.taken.add(identityOf(name));
    return file;
  }

  commit(): void {
    for (const file of this.files) file.commit();
  }

  discard(): void {
    for (const file of this.files) file.discard();
  }
}
