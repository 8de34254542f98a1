import { filesRead } from '../input/files/node.ts';
import { type Output, OutputFile } from '../input/files/output-file.ts';
import { InputError } from '../input/input-error.ts';
import { refuseSavedView } from '../observe/waves/saved-views.ts';
import { identityOf, statusOf } from './file-identity.ts';
import { wasPiped } from './read-input.ts';
import { DESCRIPTOR, STANDARD_OUTPUT, standardOutput } from './streams.ts';

/** The files that a run writes. None replaces an input or another of them, and none an earlier file until all are done. */
export class OutputFiles {
  private readonly files: OutputFile[] = [];
  private readonly inputs: Set<string>;
  private readonly outputs = new Set<string>();

  /** The inputs are standard input, all that has been read, and those of `others` that are files. */
  constructor(others: string[] = []) {
    const inputs = [DESCRIPTOR.input, ...filesRead, ...others];
    this.inputs = new Set(inputs.filter((file) => statusOf(file)?.isFile()).map(identityOf));
  }

  open(name: string): Output {
    this.reserve(name);
    if (name === STANDARD_OUTPUT) return standardOutput();
    refuseSavedView(name);
    const file = new OutputFile(name);
    this.files.push(file);
    return file;
  }

  /** Refuses a name that the run uses already. `purpose` is for a file that the user did not name. */
  reserve(name: string, purpose?: string): void {
    const isStream = name === STANDARD_OUTPUT;
    const identity = identityOf(isStream ? DESCRIPTOR.output : name);
    const isInput = this.inputs.has(identity) || (!isStream && wasPiped(name));
    if (isInput || this.outputs.has(identity)) {
      const use = `this run already uses that file as ${isInput ? 'an input' : 'an output'}`;
      const reason = `${use}; choose another name${purpose ? ` for ${purpose}` : ''}`;
      throw new InputError(reason, { file: isStream ? '<stdout>' : name });
    }
    this.outputs.add(identity);
  }

  commit(): void {
    for (const file of this.files) file.commit();
  }

  discard(): void {
    for (const file of this.files) file.discard();
  }
}

/** What may name a file among a program's arguments: each whole, after `=` or a short flag, and the words of `sh -c`. */
export function pathsIn(args: string[]): string[] {
  const words = args.flatMap((text) => [text, ...text.split(/[\s'"`;&|<>(),:=]+/), ...text.split(/['"=]/)]);
  return [...new Set(words.flatMap((word) => [word, word.replace(/^(-\w|@)/, '')]))];
}
