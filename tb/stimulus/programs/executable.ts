/** Refuses, before it starts, a program that the preloaded library could not reach. */
import { accessSync, constants, statSync } from 'node:fs';
import { basename, delimiter, join, resolve } from 'node:path';
import { InputError } from '../../input/input-error.ts';
import { attempt } from './attempt.ts';
import { bytesOf, readElf } from './elf.ts';

const HEAD_BYTES = 4096;
const [SET_USER, SET_GROUP] = [0o4000, 0o2000];
/** These clear the environment, so that what they start would reach real devices. */
const USER_CHANGERS = ['sudo', 'su', 'doas', 'pkexec', 'runuser'];
/** As deep as the kernel follows `#!`. */
const MOST_INTERPRETERS = 4;

/** A Go program that has any of these calls C for its devices. */
const C_DEVICES = /^(ioctl|wiringPi|bcm2835_|gpiod_|i2c_smbus_|lib(?!c\.|pthread|resolv|dl\.).*\.so)/;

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
  const file = fileNamed(name);
  if (file === undefined) {
    const hint = attempt(() => statSync(name).isFile()) ? `; for the file in this folder, write ./${name}` : '';
    throw new InputError(`there is no such program on the PATH${hint}`, { file: name });
  }
  checkFile(file, MOST_INTERPRETERS);
  return file;
}

function fileNamed(name: string): string | undefined {
  const folders = (process.env.PATH ?? '/usr/bin:/bin').split(delimiter);
  return name.includes('/') ? name : folders.map((folder) => join(folder, name)).find(isRunnable);
}

/** What follows the program's name in a sentence. Undefined if the library can answer its calls. */
export function whyUnheard(name: string): string | undefined {
  const elf = readElf(fileNamed(name) ?? '');
  const isGo = elf?.stringsIn('.go.buildinfo') ?? elf?.stringsIn('.note.go.buildid');
  if (isGo && !elf?.stringsIn('.dynstr')?.some((symbol) => C_DEVICES.test(symbol))) {
    return 'is a Go program, which makes its own system calls, so they cannot be answered';
  }
  if (!elf?.isStatic) return undefined;
  return 'is statically linked, so its calls cannot be answered; link it dynamically, without -static';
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

  const [, interpreter] = /^#![ \t]*([^ \t\n\0]+)/.exec(String(bytesOf(file, 0, HEAD_BYTES))) ?? [];
  if (interpreter && interpretersLeft > 0) checkFile(interpreter, interpretersLeft - 1);
  const elf = readElf(file);
  if (elf && elf.machine !== readElf(process.execPath)?.machine) {
    throw refusal('it is built for another processor; build it on this machine');
  }
  const reason = whyUnheard(resolve(file));
  // A Go program may leave the devices to the programs that it starts.
  const startsOthers = () => elf?.stringsIn('.gopclntab')?.includes('os/exec.Command');
  if (reason && (elf?.isStatic || !startsOthers())) throw refusal(`it ${reason}`);
}

const isRunnable = (file: string) =>
  attempt(() => accessSync(file, constants.X_OK) ?? statSync(file).isFile()) === true;
