/** Input that cannot be used. The command line prints the message alone and exits with status 2. */
export class InputError extends Error {
  override name = 'InputError';

  constructor(
    readonly reason: string,
    readonly where: { file?: string; line?: number } = {},
  ) {
    const place = [where.file, where.line].filter((part) => part !== undefined).join(':');
    super(printable(place ? `${place}: ${reason}` : reason));
  }
}

/** Spells out control and direction-changing characters, so that text from a file cannot steer a terminal. */
export function printable(text: string): string {
  return text.replace(/[\p{Cc}\p{Bidi_Control}\u2028\u2029]/gu, (character) => {
    const code = character.charCodeAt(0).toString(16).toUpperCase();
    return code.length > 2 ? `\\u${code.padStart(4, '0')}` : `\\x${code.padStart(2, '0')}`;
  });
}

/** A piece of a user's file, quoted and cut short enough for a message. */
export function quote(text: string): string {
  return `"${text.length > 40 ? `${text.slice(0, 40)}…` : text}"`;
}

/** A value as it would stand in a file, short enough for a message. */
export function shown(value: unknown): string {
  if (typeof value === 'function') return 'a function';
  if (value instanceof Promise) return 'a promise';
  const text = typeof value === 'object' || typeof value === 'string' ? jsonOf(value) : String(value);
  return text.length > 40 ? `${text.slice(0, 40)}…` : text;
}

function jsonOf(value: unknown): string {
  try {
    return JSON.stringify(value) ?? 'an object';
  } catch {
    return 'an object';
  }
}
