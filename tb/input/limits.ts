import { InputError } from './input-error.ts';

const MB = 2 ** 20;

/** Bounds far above real use, so that a mistaken file is refused before it takes the machine's memory or time. */
export const LIMITS = {
  scriptBytes: 16 * MB,
  moduleBytes: MB,
  fontBytes: 4 * MB,
  hexBytes: 4 * MB,
  /** Most of an ELF file is there for the debugger. */
  elfBytes: 64 * MB,
  serialBytes: 16 * MB,
  cpuHz: { least: 32e3, most: 32e6 },
  /** Characters in one line of any text file. */
  lineLength: MB,
  /** Depth of `repeat` loops in a script, and of scopes in a VCD. */
  nesting: 64,
  /** Statements in a script, once its loops are unrolled. */
  statements: 10_000_000,
  /** Simulated time, unless `--max-time` raises it. */
  timeNs: 600e9,
  /** Bytes in the `reads` of a capture or of firmware. Later ones are compared and logged, but not listed. */
  reads: 1_000_000,
  /** The declarations of a VCD; the directory and the metadata of a sigrok `.sr` file. */
  headerBytes: 16 * MB,
  /** In a VCD. */
  variables: 1_000_000,
  /** The samples of a sigrok `.sr` file, unpacked. */
  unpackedBytes: 4096 * MB,
  /** The traffic in a page, and a VCD that is saved from one. */
  page: { pinChanges: 25_000_000, logLines: 1_000_000 } as Record<'pinChanges' | 'logLines', number>,
  pageVcdBytes: 256 * MB,
} as const;

/** The refusal of input that passes a limit: `limitError('the script', '16 MB')`. */
export function limitError(what: string, limit: string, where?: InputError['where']): InputError {
  return new InputError(`${what} is over the limit of ${limit}`, where);
}

/** The refusal of a line longer than `LIMITS.lineLength`. */
export function lineLimitError(where: InputError['where']): InputError {
  return limitError('the length of this line', formatSize(LIMITS.lineLength), where);
}

export function formatSize(bytes: number): string {
  return bytes >= 1024 * MB ? `${bytes / (1024 * MB)} GB` : `${bytes / MB} MB`;
}
