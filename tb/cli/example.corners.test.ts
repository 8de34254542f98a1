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

test.each([
  ['WEH001601A', '6800-4'],
  ['WEH001604A', '6800-4'],
  ['oled0010-1x3', 'spi'],
  ['WEG007616', '8080-8'],
  ['rs0012-50x8', 'i2c'],
  ['us2066-3x1', '6800-4'],
  ['{"like":"so1602a","rows":3,"upright":{"BDC":0,"BDS":1,"DAh":"20"}}', 'i2c'],
  ['{"like":"so1602a","rows":1,"buses":["6800-8"],"straps":{"rom":0,"shlc":0}}', '6800-8'],
  ['{"like":"rs0012-40x2","upright":{"SHL":0,"CMS":1}}', '6800-4'],
])('so does that for %s on %s', async (module, bus) => {
  const { out } = await oledRtl('example', '--module', module, '--bus', bus);
  const result = await resultOf('check', scratchFolder({ 'hello.oled': out })('hello.oled'), '--strict');
  expect(result).toMatchObject({ ok: true, diagnostics: [] });
});

test('the example for an OLED-0010 on four wires holds after a run that ended with a nibble 0', async () => {
  const { out } = await oledRtl('example', '--module', 'oled0010-16x2', '--bus', '6800-4');
  const at = scratchFolder({ 'with.oled': `${out}text " "`, 'without.oled': `${out.replace('nibble 8', '')}text " "` });
  expect(await resultOf('check', at('with.oled'), '--strict')).toMatchObject({ ok: true });
  const { corners } = await resultOf('check', at('without.oled'));
  expect(corners.filter(({ ok }) => !ok)).toMatchObject([
    { repeat: 'restart,four-zeros', cure: expect.stringContaining('nibble 8') },
  ]);
});
