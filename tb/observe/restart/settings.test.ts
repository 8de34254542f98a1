import fc from 'fast-check';
import { expect, test } from 'vitest';
import { createBench } from '../../bench/bench.ts';
import { AS_DATA } from '../../board/chips/setting-commands.ts';
import { bytesThatSet, differing, settingsOf } from './settings.ts';

const byte = fc.integer({ min: 0, max: 255 });
/** Ways into each command set, so that random bytes reach every register. */
const OPENINGS = {
  'nhd-0420cw': [[], [0x2a], [0x29, 0x2a], ...[0x81, 0xd5, 0xd9, 0xda, 0xdb, 0xdc, 0x23].map((op) => [0x2a, 0x79, op])],
  'oled0010-16x2': [[]],
  'rs0012-16x2': [[], [0x03], [0x03, 0x08], [0x03, 0x09], [0x03, 0x0c]],
};

test.each(Object.keys(OPENINGS))('the bytes of a cure give every setting of %s its value', (module) => {
  const commands = fc.array(fc.tuple(fc.constantFrom(...OPENINGS[module]), byte), { minLength: 60, maxLength: 60 });
  const afterRandom = (sent) => {
    const oled = createBench({ module, bus: 'spi', isBare: true, pace: false });
    for (const [opening, last] of sent) oled.command(opening, last, oled.board.profile.backToBasicSet);
    return oled.command(0x02);
  };
  const property = fc.property(commands, commands, (one, other) => {
    const [wanted, oled] = [afterRandom(one).board, afterRandom(other).command(0x18)];
    const settings = settingsOf(wanted);
    for (const sent of bytesThatSet(wanted, differing(settings, settingsOf(oled.board)))) {
      if (sent < AS_DATA) oled.command(sent);
      else oled.data(sent - AS_DATA);
    }
    // What the straps give is kept in other registers than what a command gives.
    expect(differing(settings, settingsOf(oled.board)).filter((name) => !name.includes('sent'))).toEqual([]);
    expect(['BDC', 'BDS', 'ROM', 'OPR'].filter((name) => oled.board.chip[name]?.() !== wanted.chip[name]?.())).toEqual(
      [],
    );
    expect(Object.keys(settings).filter((name) => bytesThatSet(wanted, [name]).length === 0)).toEqual([]);
  });
  fc.assert(property, { numRuns: 8, seed: 2066 });
});
