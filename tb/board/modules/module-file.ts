/** Reads a module's description from JSON, and lays each fault to its line. */
import { decodeText } from '../../input/decode-text.ts';
import { nodeFiles, withFile } from '../../input/files/node.ts';
import { InputError, quote } from '../../input/input-error.ts';
import { formatSize, LIMITS, limitError } from '../../input/limits.ts';
import { checkFields, FieldError, LONGEST_NAME, type ModuleDescription, NOT_IN_NAMES } from './description.ts';

/** No name of a module has a dot or a slash. */
export const isPath = (text: string) => /[./\\]/.test(text);

/** A string, with the colon that makes it a key; any other word; or one sign. */
const TOKEN = /("(?:[^"\\\n]|\\.)*")(\s*:)?|[\w.+-]+|\S/g;

const lineAt = (text: string, index: number) => text.slice(0, index).split(/\r\n?|\n/).length;
const keysIn = (text: string) => [...text.matchAll(TOKEN)].filter(([, , colon]) => colon);

/** `beside` is the file that named it, if any did. `use` may find more faults in the fields. */
export function readModuleFile<Module>(
  path: string,
  beside: string | undefined,
  use: (description: ModuleDescription) => Module,
): Module {
  if (!globalThis.process?.getBuiltinModule) {
    throw new InputError(`there are no files here, so give what ${quote(path)} holds in place of its name`);
  }
  const { dirname, isAbsolute, join, parse } = nodeFiles().path;
  const file = beside === undefined || isAbsolute(path) ? path : join(dirname(beside), path);
  const text = readText(file);
  try {
    const description = parseDescription(text);
    const name = parse(file).name.replace(NOT_IN_NAMES, '_').slice(0, LONGEST_NAME);
    return use({ name, ...description });
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const key = error instanceof FieldError && keysIn(text).findLast(([, name]) => name === `"${error.field}"`);
    throw new InputError(error.reason, { file, line: key ? lineAt(text, key.index) : error.where.line });
  }
}

export function parseDescription(text: string): ModuleDescription {
  const description = parseJson(text);
  checkFields(description);
  // JSON lets the later of two win in silence. No key of this format is in two of its objects.
  const keys = keysIn(text).map(([, name]) => JSON.parse(name));
  const repeated = keys.find((key, at) => keys.indexOf(key) < at);
  if (repeated) throw new FieldError(repeated, 'it is given twice');
  return description;
}

function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch (error) {
    const stray = [...text.matchAll(TOKEN)].find(([token, string]) => !string && !isJsonWord(token));
    const index = stray?.index ?? Number(/position (\d+)/.exec(`${error}`)?.[1] ?? text.trimEnd().length);
    const place = index < text.trimEnd().length ? quote(text.slice(index).split(/[\r\n]/)[0]) : 'its end';
    const rules = 'JSON has names in double quotes, decimal numbers, commas only between items, and no comments';
    throw new InputError(`it is not JSON at ${place}; ${rules}`, { line: lineAt(text, index) });
  }
}

const isJsonWord = (token: string) => /^([[\]{},:]|true|false|null|-?(0|[1-9]\d*)(\.\d+)?(e[+-]?\d+)?)$/i.test(token);

function readText(file: string): string {
  const { fs } = nodeFiles();
  const bytes = new Uint8Array(LIMITS.moduleBytes + 1);
  let length = 0;
  withFile(file, 'read', () => {
    const descriptor = fs.openSync(file, 'r');
    try {
      for (let read = 1; read > 0 && length < bytes.length; length += read) {
        read = fs.readSync(descriptor, bytes.subarray(length));
      }
    } finally {
      fs.closeSync(descriptor);
    }
  });
  if (length > LIMITS.moduleBytes) throw limitError('its size', formatSize(LIMITS.moduleBytes), { file });
  return decodeText(bytes.subarray(0, length), file);
}
