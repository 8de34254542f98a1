/** Tells bytes that were meant as text from commands, rows of a pattern and columns of dots. */

const LONGEST_QUOTE = 20;
const TEXT_CODE = /[A-Za-z0-9 .,:;!?%+\-/'"()=#*]/;
const WORDS = /\b([A-Z]?[a-z]+|[A-Z]+)\b/g;

export const isTextCode = (byte: number) => TEXT_CODE.test(String.fromCharCode(byte));

/** A word has a vowel and another letter, and no letter three times in a row, as the columns of a font often do. */
export const hasWord = (text: string) =>
  text.match(WORDS)?.some((word) => /[aeiouy]/i.test(word) && new Set(word).size > 1 && !/(.)\1\1/.test(word)) ?? false;

/** Three different digits in a row, or a point or a colon between two. */
export const hasNumber = (text: string) =>
  /\d[.:]\d/.test(text) || (text.match(/\d+/g)?.some((digits) => new Set(digits).size > 2) ?? false);

export const quoted = (text: string) =>
  `"${text.slice(0, LONGEST_QUOTE).replace(/[^ -~]/g, '?')}${text.length > LONGEST_QUOTE ? '…' : ''}"`;
