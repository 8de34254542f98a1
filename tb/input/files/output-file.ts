import { InputError } from '../input-error.ts';
import { nodeFiles, withFile } from './node.ts';

/** Where the bytes of one output go. */
export type Output = Pick<OutputFile, 'name' | 'isRegular' | 'write' | 'rewriteStart'>;

/** A file that is written under another name and renamed when done, so a failed run leaves an earlier one whole. */
export class OutputFile {
  private readonly target: string;
  private readonly draft: string;
  private descriptor?: number;

  /** Fails at once if the file cannot be written. */
  constructor(readonly name: string) {
    const { fs, path } = nodeFiles();
    const existing = withFile(name, 'write', () => fs.statSync(name, { throwIfNoEntry: false }));
    if (existing?.isDirectory() || name === '') throw new InputError('cannot write it: it is a folder', { file: name });
    // A device or a pipe cannot be replaced, and a link is kept.
    this.target = existing?.isFile() ? fs.realpathSync.native(name) : name;
    this.draft = existing && !existing.isFile() ? name : `${this.target}.${process.pid}.part`;
    this.descriptor = withFile(name, 'write', () => {
      fs.mkdirSync(path.dirname(this.draft), { recursive: true });
      return fs.openSync(this.draft, 'w', existing?.mode);
    });
  }

  /** Not a device or a pipe. */
  get isRegular(): boolean {
    return this.draft !== this.target;
  }

  readonly write = (data: Uint8Array | string): void => {
    const { descriptor } = this;
    if (descriptor !== undefined) withFile(this.name, 'write', () => nodeFiles().fs.writeFileSync(descriptor, data));
  };

  /** Writes over the first bytes, if the file is one that allows it. */
  readonly rewriteStart = (bytes: Uint8Array): void => {
    const { descriptor } = this;
    if (descriptor === undefined || !this.isRegular) return;
    withFile(this.name, 'write', () => nodeFiles().fs.writeSync(descriptor, bytes, 0, bytes.length, 0));
  };

  commit(): void {
    if (this.close()) withFile(this.name, 'write', () => nodeFiles().fs.renameSync(this.draft, this.target));
  }

  discard(): void {
    if (this.close()) nodeFiles().fs.rmSync(this.draft, { force: true });
  }

  /** Whether there is a draft to deal with. */
  private close(): boolean {
    if (this.descriptor === undefined) return false;
    nodeFiles().fs.closeSync(this.descriptor);
    this.descriptor = undefined;
    return this.isRegular;
  }
}

export function writeWhole(name: string, data: Uint8Array | string): void {
  const file = new OutputFile(name);
  try {
    file.write(data);
    file.commit();
  } finally {
    file.discard();
  }
}
