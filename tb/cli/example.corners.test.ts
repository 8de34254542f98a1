import { expect, test } from 'vitest';
import { MODULES } from '../board/chips/modules.ts';
import { oledRtl, resultOf, scratchFolder } from './fixtures.ts';

test.each(MODULES.flatMap(({ name, buses }) => buses.map((bus) => [name, bus])))(
  'the example for %s on %s raises no diagnostic, and holds in every corner',
  async (module, bus) => {
    const { out } = await oledRtl('example', '--module', module, '--bus', bus);
    const result = await resultOf('check', scratchFolder({ 'hello.oled': out })('hello.oled'), '--strict');
    expect(result).toMatchObject({ module, bus, ok: true, diagnostics: [] });
    expect(result.text[0]).toMatch(/^Hello/);
  },
);
