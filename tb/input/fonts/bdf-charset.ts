/** What the ENCODING numbers of a BDF font stand for. */
import { ALL_TABLES, UNIDENTIFIED } from '../../../rtl/fonts/charmaps.ts';
import { cellName } from '../../../rtl/fonts/glyph-sheet.ts';
import { decodeWindows1252 } from '../decode-text.ts';

/** The name of the glyph at a code: a character, or a cell of a font table. */
type Namer = (code: number) => string | undefined;

/** Unicode and the sets that are its first codes. A font that names no set is taken as one of them. */
const UNICODE = /^(iso10646|unicode|iso8859-1$|iso646|ascii|$)/;
const LAST_CODE_POINT = 0x10ffff;

/** JIS X 0201 is the one-byte part of Shift JIS, whose decoder gives ASCII at these two codes. */
const JIS_ROMAN: Record<number, string> = { 92: '¥', 126: '‾' };

/** ISO 8859-16 from A1h, which Node cannot decode. */
const LATIN_10 = 'ĄąŁ€„Š§š©Ș«Ź\xadźŻ°±ČłŽ”¶·žčș»ŒœŸżÀÁÂĂÄĆÆÇÈÉÊËÌÍÎÏĐŃÒÓÔŐÖŚŰÙÚÛÜĘȚßàáâăäćæçèéêëìíîïđńòóôőöśűùúûüęțÿ';

/** `charset` is CHARSET_REGISTRY and CHARSET_ENCODING, joined by a hyphen. */
export function namerFor(charset: string): Namer | undefined {
  const label = charset.toLowerCase();
  const table = ALL_TABLES.find((name) => name === label);
  if (table) return (code) => cellName(table, code);
  if (UNICODE.test(label)) return (code) => (code > LAST_CODE_POINT ? undefined : known(String.fromCodePoint(code)));
  if (label === 'iso8859-16') return (code) => (code > 0xa0 ? LATIN_10[code - 0xa1] : String.fromCharCode(code));
  if (!label.startsWith('jisx0201')) return byteNamer(label.replace(/^microsoft-/, ''));
  const shiftJis = byteNamer('shift_jis');
  return shiftJis && ((code) => JIS_ROMAN[code] ?? shiftJis(code));
}

function byteNamer(encoding: string): Namer | undefined {
  try {
    const decoder = new TextDecoder(encoding);
    const decode = decoder.encoding === 'windows-1252' ? decodeWindows1252 : decoder.decode.bind(decoder);
    return (code) => (code > 0xff ? undefined : known(decode(Uint8Array.of(code))));
  } catch {
    return undefined;
  }
}

/** A font's own replacement character is no likeness of the ROM's unidentified glyphs. */
function known(character: string): string | undefined {
  return character === UNIDENTIFIED ? undefined : character;
}
