import { InputError } from '../input-error.ts';

/** Node's file modules, taken at run time so that the bench also loads where there are none. */
export function nodeFiles() {
  const host = globalThis.process;
  if (!host?.getBuiltinModule) throw new Error('there are no files here: pass a function to receive the bytes');
  return { fs: host.getBuiltinModule('node:fs'), path: host.getBuiltinModule('node:path') };
}

const REASONS: Record<string, string> = {
  ENOENT: 'there is no such file',
  EISDIR: 'it is a folder',
  ENOTDIR: 'a part of its path is not a folder',
  EEXIST: 'a part of its path is not a folder',
  EACCES: 'permission is denied',
  EPERM: 'permission is denied',
  EROFS: 'the file system is read-only',
  ENOSPC: 'the disk is full',
  EDQUOT: 'the disk quota is used up',
  EFBIG: 'it would pass the limit on the size of a file',
  ELOOP: 'its links form a loop',
  ENAMETOOLONG: 'its name is too long',
};

/** Every file that was read, by whatever reader, so that the command can keep its outputs off them. */
export const filesRead = new Set<string>();

/** Does something with a file, and turns the system's refusal into a message. */
export function withFile<Result>(file: string, verb: 'read' | 'write', action: () => Result): Result {
  if (verb === 'read') filesRead.add(file);
  try {
    return action();
  } catch (error) {
    const { code, syscall } = error as { code?: string; syscall?: string };
    if (!code || !syscall) throw error;
    throw new InputError(`cannot ${verb} it: ${REASONS[code] ?? code}`, { file });
  }
}
