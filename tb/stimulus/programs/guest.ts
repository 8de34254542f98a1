/** Readies what goes into the program: the preloaded library, and the stand-in for RPi.GPIO. */
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { withFile } from '../../input/files/node.ts';
import { buildLibrary, cachedLibrary, SOURCES } from './library.ts';

/** A socket's path has 107 bytes at most, and LD_PRELOAD is a list with no way to quote. */
const FIT_FOR_FOLDER = /^\/[\w./+-]{0,60}$/;

/** Where private folders go. */
const temporaryFolder = () => (FIT_FOR_FOLDER.test(tmpdir()) ? tmpdir() : '/tmp');

/** Turns a refusal to write in a private folder, such as a full disk's, into a message. */
export const inPrivateFolder = <Result>(action: () => Result) => withFile(temporaryFolder(), 'write', action);

/** A folder for one run, which only this user can enter. */
export const makePrivateFolder = () => inPrivateFolder(() => mkdtempSync(join(temporaryFolder(), 'oled-rtl-')));

const libraryIn = (folder: string) => join(folder, 'preload.so');
export const socketIn = (folder: string) => `${libraryIn(folder)}.socket`;
export const postsIn = (folder: string) => `${libraryIn(folder)}.posts`;

/** Fills the private folder, and returns the program's environment. */
export function prepareGuest(folder: string): NodeJS.ProcessEnv {
  const { env } = process;
  const [library, python] = [libraryIn(folder), join(folder, 'python')];
  const cached = cachedLibrary();
  inPrivateFolder(() => {
    if (cached) symlinkSync(cached, library);
    else buildLibrary(library);
    mkdirSync(join(python, 'RPi'), { recursive: true });
    for (const name of readdirSync(join(SOURCES, 'RPi')).filter((name) => name.endsWith('.py'))) {
      writeFileSync(join(python, 'RPi', name), readFileSync(join(SOURCES, 'RPi', name)));
    }
  });
  return {
    // What is printed must not be lost when --for ends the program.
    PYTHONUNBUFFERED: '1',
    ...env,
    LD_PRELOAD: [library, env.LD_PRELOAD].filter(Boolean).join(':'),
    PYTHONPATH: [python, env.PYTHONPATH].filter(Boolean).join(':'),
    // Perl has buffers of its own, too.
    PERL5OPT: ['-M5;$|=1', env.PERL5OPT].filter(Boolean).join(' '),
    ASAN_OPTIONS: ['verify_asan_link_order=0', env.ASAN_OPTIONS].filter(Boolean).join(':'),
  };
}
