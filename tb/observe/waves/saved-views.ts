/** Tells the views that we wrote, which a run may write again, from those that a user has saved or edited. */
import { nodeFiles } from '../../input/files/node.ts';
import { writeWhole } from '../../input/files/output-file.ts';
import { InputError } from '../../input/input-error.ts';

/** The start of a view from the releases that had no checksum. GTKWave itself starts with a comment. */
const UNSUMMED = /^\[savefile\] .*\n\[dumpfile\] .*\n\[timestart\] \d+\n\[size\] 1600 1000\n/;

/** 32-bit FNV-1a. */
function checksumOf(text: string): string {
  let sum = 0x811c9dc5;
  for (let at = 0; at < text.length; at++) sum = Math.imul(sum ^ text.charCodeAt(at), 0x01000193);
  return (sum >>> 0).toString(16);
}

const withChecksum = (view: string) =>
  `[*] oled-rtl replaces this view unless it has changed: ${checksumOf(view)}\n${view}`;

/** A file that cannot be read is taken for the user's. */
function isSavedView(path: string): boolean {
  const { fs } = nodeFiles();
  if (!fs.existsSync(path) || !fs.statSync(path).isFile()) return false;
  try {
    const text = fs.readFileSync(path, 'utf8');
    return text !== '' && !UNSUMMED.test(text) && text !== withChecksum(text.slice(text.indexOf('\n') + 1));
  } catch {
    return true;
  }
}

/** Returns false, and writes nothing, if the user has saved a view under that name. */
export function writeView(path: string, view: string): boolean {
  if (isSavedView(path)) return false;
  writeWhole(path, withChecksum(`[savefile] "${path}"\n${view}`));
  return true;
}

/** For any other output, whose name may be a slip of the shell's completion. */
export function refuseSavedView(path: string): void {
  if (/\.gtkw$/i.test(path) && isSavedView(path)) {
    throw new InputError('it is a view that was saved from GTKWave; choose another name', { file: path });
  }
}
