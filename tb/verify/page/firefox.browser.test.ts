import { pathToFileURL } from 'node:url';
import { expect, test, vi } from 'vitest';
import { oledRtl, resultOf, scratchFolder } from '../../cli/fixtures.ts';
import { inFirefox } from './firefox.ts';
import { PUMP } from './fixtures.ts';
import { PATIENCE_MS } from './viewer.ts';

/** WebDriver's codes. */
const [LEFT, RIGHT, HOME] = ['\uE012', '\uE014', '\uE011'];
const MORE = 'cmd 28 E0\ntext "Firefox"';

const LOOK = `return document.querySelector('main:not(:has([aria-busy=true]))') && {
  timeNs: Math.round(1e6 * parseFloat(document.querySelector('.time').value)),
  text: document.querySelector('[role=img]').ariaLabel.split('\\n'),
  ddram: [...document.querySelectorAll('.ddram span')].map((cell) => cell.textContent).join('').trim(),
  hasWaves: document.querySelector('.plot .line') !== null,
}`;

test('Firefox opens a page, steps through it and runs an edit, with the results of the command', async () => {
  const path = scratchFolder({ 'pump.oled': PUMP, 'edited.oled': PUMP + MORE });
  const { text, timeNs } = await resultOf('run', path('pump.oled'), '--html', path('run.html'));
  const edited = await resultOf('run', path('edited.oled'));
  const { out } = await oledRtl('run', path('pump.oled'), '--log');
  const bytesNs = [...out.matchAll(/([\d.]+) ms +line/g)].map(([, ms]) => Math.round(ms * 1e6));

  await inFirefox(scratchFolder()(), async (send) => {
    const run = (script) => send('WebDriver:ExecuteScript', { script, args: [] });
    const after = async (keys) => {
      const actions = [...keys].flatMap((value) => ['keyDown', 'keyUp'].map((type) => ({ type, value })));
      await send('WebDriver:PerformActions', { actions: [{ type: 'key', id: 'keys', actions }] });
      return vi.waitUntil(() => run(LOOK), PATIENCE_MS);
    };
    await send('WebDriver:Navigate', { url: pathToFileURL(path('run.html')).href });
    expect(await after('')).toEqual({ timeNs, text, ddram: 'Pump 1running', hasWaves: true });
    expect(await after(LEFT + LEFT)).toMatchObject({ timeNs: bytesNs.at(-2), ddram: 'Pump 1runnin' });
    expect(await after(HOME + RIGHT.repeat(9))).toMatchObject({ timeNs: bytesNs[8], ddram: 'Pum' });
    expect((await after('..')).timeNs - bytesNs[8]).toSatisfy((stepNs) => stepNs > 0 && stepNs < 10_000);

    const editor = await send('WebDriver:FindElement', { using: 'css selector', value: '.cm-content' });
    await send('WebDriver:ElementSendKeys', { id: Object.values(editor)[0], text: MORE.replace('\n', '\uE006') });
    expect(await after('')).toMatchObject({ timeNs: edited.timeNs, text: edited.text });
  });
});
