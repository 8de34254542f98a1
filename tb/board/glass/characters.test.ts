import { expect, test } from 'vitest';
import { createBench } from '../../bench/bench.ts';
import { decoderFor, encode } from './characters.ts';

test('a code is a CGRAM character only where OPR allows', () => {
  const bench = createBench().command(0x2a);
  const customCodes = (OPR) => {
    const characterOf = decoderFor(bench.command(0x72).data(OPR).board);
    return Array.from({ length: 32 }, (_, code) => characterOf(code))
      .join('')
      .replace(/[^⓪①-⑦]/gu, '');
  };
  expect([0, 1, 2, 3].map(customCodes)).toEqual(['⓪①②③④⑤⑥⑦'.repeat(2), '⓪①②③④⑤⑥⑦', '⓪①②③④⑤', '']);
});

test('a character is encoded for the table that is selected, or the error says where to find it', () => {
  const bench = createBench({ module: 'oled0010-16x2' });
  expect(() => encode(bench.board, 'Я')).toThrow(/has no "Я"; it is in .*ft2/);
  expect(() => encode(bench.board, '☃')).toThrow(/draw it in CGRAM/);
  expect(encode(bench.command(0x3a).board, 'Я')).toBe(0xb1);
});
