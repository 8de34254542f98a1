export interface SourceLine {
  file: string;
  line: number;
}

function framesOf(error: Error): SourceLine[] {
  return (error.stack ?? '').split('\n').flatMap((frame) => {
    const [, file, line] = /^(?:\s+at (?:.*? \()?|\w*@)(.+):(\d+):\d+\)?$/.exec(frame) ?? [];
    return file ? [{ file: file.startsWith('file://') ? decodeURI(file.slice(7)) : file, line: Number(line) }] : [];
  });
}

const HERE = new Error();

/** The HDL is this folder in the source, and this one file once it is bundled. */
function isInsideHdl({ file }: SourceLine): boolean {
  const home = framesOf(HERE)[0].file.replace(/site\.ts$/, '');
  return file.startsWith(home) && !file.endsWith('.test.ts');
}

/** The line that called into the HDL. Cheap to make: the stack is read only when someone asks. */
export class Site {
  private readonly trace = new Error();

  get source(): SourceLine | undefined {
    return framesOf(this.trace).find((frame) => !isInsideHdl(frame));
  }

  toString(): string {
    const source = this.source;
    return source ? `${source.file}:${source.line}` : 'an unknown line';
  }
}

/** A fault in a hardware description. */
export class HdlError extends Error {
  override name = 'HdlError';

  constructor(fault: string, site = distantSite()) {
    super(`${fault} (${site})`);
  }
}

/** V8 keeps ten frames, and a fault in an operand is found further than that from the line that made it. */
function distantSite(): Site {
  const { stackTraceLimit } = Error;
  Error.stackTraceLimit = Number.POSITIVE_INFINITY;
  const site = new Site();
  Error.stackTraceLimit = stackTraceLimit;
  return site;
}
