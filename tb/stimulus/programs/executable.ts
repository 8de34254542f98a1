/** Refuses, before it starts, a program that the preloaded library could not reach. */
import { accessSync, closeSync, constants, openSync, readSync, statSync } from 'node:fs';
import { basename, delimiter, join } from 'node:path';
import { InputError } from '../../input/input-error.ts';
import { attempt } from './attempt.ts';

const HEAD_BYTES = 4096;
const ELF = { magic: '\x7fELF', is64Bit: 2, interpreter: 3 };
const [SET_USER, SET_GROUP] = [0o4000, 0o2000];
/** These clear the environment, so that what they start would reach real devices. */
const USER_CHANGERS = ['sudo', 'su', 'doas', 'pkexec', 'runuser'];
/** As deep as the kernel follows `#!`. */
const MOST_INTERPRETERS = 4;

/** Returns the program's file. */
export function findProgram(name: string): string {
  if (process.platform !== 'linux') {
    throw new InputError(
      `exec needs Linux, and this is ${process.platform}; run it in WSL, a container or a virtual machine`,
    );
  }
  if (USER_CHANGERS.includes(basename(name))) {
    throw new InputError(
      `leave out ${basename(name)}: these devices need no privileges, and it would reach the real ones`,
    );
  }
  const folders = (process.env.PATH ?? '/usr/bin:/bin').split(delimiter);
  const file = name.includes('/') ? name : folders.map((folder) => join(folder, name)).find(isRunnable);
  if (file === undefined) {
    const hint = attempt(() => statSync(name).isFile()) ? `; for the file in this folder, write ./${name}` : '';
    throw new InputError(`there is no such program on the PATH${hint}`, { file: name });
  }
  checkFile(file, MOST_INTERPRETERS);
  return file;
}

function checkFile(file: string, interpretersLeft: number): void {
  const refusal = (reason: string) => new InputError(reason, { file });
  const status = attempt(() => statSync(file));
  if (!status) throw refusal('there is no such program');
  if (!status.isFile()) throw refusal('it is no file, so it cannot be run');
  if (!isRunnable(file)) throw refusal('it may not be run; use chmod +x, or name its interpreter first');
  const changesUser = status.mode & SET_USER && status.uid !== process.getuid?.();
  if (changesUser || (status.mode & SET_GROUP && status.gid !== process.getgid?.())) {
    throw refusal('it runs as another user or group, and Linux preloads nothing into such a program');
  }

  const head = headOf(file);
  const [, interpreter] = /^#![ \t]*([^ \t\n\0]+)/.exec(head.toString()) ?? [];
  if (interpreter && interpretersLeft > 0) checkFile(interpreter, interpretersLeft - 1);
  if (head.toString('latin1', 0, 4) !== ELF.magic) return;
  if (machineOf(head) !== machineOf(headOf(process.execPath)))
    throw refusal('it is built for another processor; build it on this machine');
  if (!hasLoader(head)) {
    throw refusal('it is statically linked, so its calls cannot be answered; link it dynamically, without -static');
  }
}

const machineOf = (head: Buffer) => `${head[4]} ${head.readUInt16LE(18)}`;

function hasLoader(head: Buffer): boolean {
  const [tableAt, sizesAt] = head[4] === ELF.is64Bit ? [32, 54] : [28, 42];
  const [size, length] = [sizesAt, sizesAt + 2].map((at) => head.readUInt16LE(at));
  const entries = Array.from({ length }, (_, at) => head.readUInt32LE(tableAt) + at * size);
  return entries.some((entry) => entry + 4 > head.length || head.readUInt32LE(entry) === ELF.interpreter);
}

function headOf(file: string): Buffer {
  const head = Buffer.alloc(HEAD_BYTES);
  attempt(() => {
    const descriptor = openSync(file, 'r');
    readSync(descriptor, head);
    closeSync(descriptor);
  });
  return head;
}

const isRunnable = (file: string) =>
  attempt(() => accessSync(file, constants.X_OK) ?? statSync(file).isFile()) === true;
