import { codeFor, usualForm } from '../../../rtl/fonts/charmaps.ts';
import type { Bench } from '../../bench/bench.ts';
import { decoderFor } from '../../board/glass/characters.ts';
import { hexBytes } from '../../input/hex.ts';
import { printable } from '../../input/input-error.ts';
import type { Statement } from './script.ts';

export type Expectation = Extract<Statement, { kind: `expect ${string}` }>;

/** What is wrong, if the expectation does not hold. */
export function faultOf(expectation: Expectation, bench: Bench): string | undefined {
  switch (expectation.kind) {
    case 'expect row': {
      const shown = [...bench.frame().text[expectation.row - 1].replace(/ +$/, '')];
      const { chip } = bench.board;
      const [characterOf, table] = [decoderFor(bench.board), chip.fontTable()];
      const wanted = expectation.pieces.map((piece) => (typeof piece === 'number' ? characterOf(piece) : piece));
      while (wanted.at(-1) === ' ') wanted.pop();
      // A character also matches the one that `text` would have shown in its place.
      const matches = (character: string, at: number) => {
        const code = codeFor(table, character);
        return (
          usualForm(character) === usualForm(shown[at]) ||
          (code !== undefined && (code > 7 || code >= chip.customCodes()) && characterOf(code) === shown[at])
        );
      };
      if (wanted.length === shown.length && wanted.every(matches)) return undefined;
      return `row ${expectation.row} shows "${shown.join('')}", not "${printable(wanted.join(''))}"`;
    }
    case 'expect dots': {
      const { x, y, dots } = expectation;
      const shown = bench.frame().pixels[y].slice(x, x + dots.length);
      return shown === dots ? undefined : `the dots from column ${x} of row ${y} are "${shown}", not "${dots}"`;
    }
    case 'expect read': {
      const [read, wanted] = [bench.reads.slice(-expectation.bytes.length), expectation.bytes].map(hexBytes);
      if (read === wanted) return undefined;
      return read ? `the last bytes read are ${read}, not ${wanted}` : `nothing was read, but ${wanted} was expected`;
    }
    case 'expect warning': {
      const wasRaised = bench.diagnostics.all.some(({ code }) => code === expectation.code);
      return wasRaised ? undefined : `the warning ${expectation.code} was not raised`;
    }
  }
}
