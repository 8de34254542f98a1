import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { oledRtl, scratchFolder } from '../../cli/fixtures.ts';
import { PUMP, withPages } from './fixtures.ts';

const pageOf = withPages();

const chosenEntry = (page) => page.getByRole('listbox').getByRole('option', { selected: true }).innerText();
const selectedCom = async (viewer) => (await viewer.readings()).find(([paths]) => paths.endsWith('.com'))[1];

test('a click on a byte, a warning or a wave moves every panel', async () => {
  const { viewer, page, result } = await pageOf(PUMP);
  await page.getByRole('listbox').hover();
  await page.mouse.wheel(0, -1000);
  await page.getByRole('listbox').getByText('← "m"').click();
  await viewer.settle();
  expect((await viewer.text())[0].trim()).toBe('');
  expect(await page.getByLabel('DDRAM').locator('td span').allTextContents()).toEqual([...'Pum'.padEnd(80)]);
  expect(await viewer.readings()).toContainEqual(['transfer.byte', '6D']);
  expect(await page.locator('.running').innerText()).toBe('text "Pump 1"');

  const warning = result.diagnostics.find(({ code }) => code === 'undefined-command');
  await page.getByRole('button', { name: /undefined-command/ }).click();
  await viewer.settle();
  expect(await viewer.cursorNs()).toBe(warning.timeNs);
  expect((await viewer.text())[0].trim()).toBe('Pump 1');
  expect(await chosenEntry(page)).toContain('C0');
  expect(await viewer.readings()).toContainEqual(['diagnostics.undefined_command', '1']);

  await page.locator('.wave:has([title="transfer.byte"]) .plot').first().getByText('78').click();
  await viewer.settle();
  expect(await viewer.cursorNs()).toBeLessThan(warning.timeNs);
  expect(await chosenEntry(page)).toContain('78');
});

test('the keyboard steps by a byte, a row and a DCLK, and plays', async () => {
  const { viewer, page, result } = await pageOf(PUMP);
  const stepBy = async (key) => {
    const beforeNs = await viewer.cursorNs();
    await viewer.type(key);
    return (await viewer.cursorNs()) - beforeNs;
  };
  await viewer.addSignal('us2066.com');
  await stepBy('Home');
  await stepBy('ArrowRight');
  await stepBy('ArrowRight');
  expect(await chosenEntry(page)).toContain('09');

  await viewer.goTo(500e6);
  await stepBy('Shift+ArrowRight');
  const [com, rowNs] = [await selectedCom(viewer), await stepBy('Shift+ArrowRight')];
  expect(rowNs).toBeCloseTo(1e9 / result.frameHz / 32, -1);
  expect(await selectedCom(viewer)).not.toBe(com);
  expect(await stepBy('Shift+ArrowLeft')).toBe(-rowNs);
  expect(await selectedCom(viewer)).toBe(com);
  const dclkNs = await stepBy('.');
  expect(rowNs / dclkNs).toBeGreaterThan(100);
  expect(await stepBy(',')).toBe(-dclkNs);

  await page.getByLabel('Speed').selectOption('100');
  await page.getByLabel('Speed').blur();
  await page.keyboard.press('Space');
  const bands = new Set();
  const look = async () => bands.add(await page.locator('.band').getAttribute('d')).size;
  await expect.poll(look, { timeout: 60_000 }).toBeGreaterThan(4);
  await page.getByLabel('Speed').selectOption('1');
  await page.getByRole('button', { name: 'Play' }).waitFor();
  expect(await viewer.cursorNs()).toBe(result.timeNs);
});

test('file names, scripts and the glass stay text', async () => {
  const markup = '</script><img src=x onerror=alert(1)><!--<script>{{run.data}}$&';
  const name = `<img src=x onerror=alert(2)>"'&amp;{{run.glass}}.oled`;
  const text = `# ${markup}\ncmd 2A 09 06 28 01 0C\ntext "</script><b>\\"x"\nexpect row 2 "</pre><img src=x>"`;
  const { viewer, page, result } = await pageOf(text, { name });
  expect(await page.title()).toBe(`${name} · oled-rtl`);
  expect(await page.getByRole('heading', { level: 1 }).innerText()).toBe(name);
  expect(await page.locator('.cm-line').allTextContents()).toEqual(text.split('\n'));
  expect(await viewer.text()).toEqual(result.text);
  expect(await page.getByLabel('Diagnostics').innerText()).toContain('</pre><img src=x>');
  expect(await page.locator('img:not(.cm-widgetBuffer)').count()).toBe(0);
});

test('without JavaScript the page still has the last text, and the licences', async () => {
  const path = scratchFolder({ 'pump.oled': PUMP });
  expect((await oledRtl('run', path('pump.oled'), '--html', path('run.html'))).out).toContain(
    `file://${path('run.html')}`,
  );
  const html = readFileSync(path('run.html'), 'utf8');
  expect(html).toMatch(/role="img" aria-label="Pump 1running +\n/);
  for (const library of ['preact', '@codemirror/view'])
    expect(html).toMatch(new RegExp(`${library}[^<]*?\\n\\n[^<]*?Copyright`));
});

test('a long log keeps few rows, and reaches both ends', async () => {
  const { viewer, page } = await pageOf('bus 6800-8\npace off\nrepeat 200000\ncmd 80\ndata 41\nend\ncmd 0C');
  const log = page.getByRole('listbox');
  expect(await chosenEntry(page)).toContain('0C');
  expect(await log.getByRole('option').count()).toBeLessThan(40);
  await log.evaluate((list) => list.scrollTo(0, 0));
  await log.locator('[aria-posinset="1"]').click();
  await page.keyboard.press('ArrowDown');
  await viewer.settle();
  expect(await chosenEntry(page)).toContain('41');
});
