/** The controls do what the manual says, in whatever order they are used. */
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { readVcd } from '../../../sim/testing/read-vcd.ts';
import { resultOf } from '../../cli/fixtures.ts';
import { PUMP, START, withPages } from './fixtures.ts';

const pageOf = withPages();

test('"Add a signal" takes the names that the page shows, in either case, and a batch can be undone', async () => {
  const { viewer, page } = await pageOf(`bus 6800-8\n${START}`);
  const added = () => page.locator('.added .name').evaluateAll((all) => all.map(({ title }) => title));
  for (const name of ['DCLK', 'RS', 'COM0', 'E', 'Input_Ended', 'RAM.DDRAM_0?']) await viewer.addSignal(name);
  expect((await added()).length).toBe(5 + 16);
  await viewer.press('Undo the last 16');
  expect(await added()).toEqual(['panel.dclk', 'pins.rs', 'panel.com0', 'pins.e', 'bench.input_ended']);
});

test('the keys work after a click on any control, and a control that Tab reached keeps its own', async () => {
  const { viewer, page } = await pageOf(PUMP.replace('1s', '3s'));
  const speed = page.getByLabel('Speed');
  for (const click of [
    () => viewer.press('Zoom in'),
    () => speed.click().then(() => viewer.type('ArrowDown', 'Enter')),
    () => page.getByLabel('Place in the run').click(),
  ]) {
    await click();
    await viewer.type('ArrowLeft');
    expect(await page.locator('.last-entry').innerText()).toMatch(/^At the cursor/);
    await click();
    await page.keyboard.press('Space');
    await page.getByRole('button', { name: 'Pause' }).waitFor();
    await viewer.type('Space');
  }
  await speed.selectOption('1');
  await page.getByRole('button', { name: 'Play' }).focus();
  await viewer.type('Tab', 'ArrowDown');
  expect(await speed.inputValue()).toBe('10');
});

test('quick steps all count, and none undoes a later move', async () => {
  const { viewer, page } = await pageOf(PUMP);
  const burst = async (keys) => {
    await page.evaluate((all) => {
      for (const key of all) document.body.dispatchEvent(new KeyboardEvent('keydown', { key, bubbles: true }));
    }, keys);
    await viewer.settle();
    return viewer.cursorNs();
  };
  await viewer.goTo(700e6);
  const [firstNs, secondNs] = [await burst(['.']), await burst(['.'])];
  expect(Math.round(((await burst([...'........,,'])) - secondNs) / (secondNs - firstNs))).toBe(6);
  expect(await burst([...'...', 'Home'])).toBe(0);
  expect(await burst(['.'])).toBeLessThan(1e6);
});

test('typing replaces the time, and a time beyond the page is refused', async () => {
  const { viewer, page, result } = await pageOf(PUMP);
  const enter = async (text) => {
    await viewer.timeField.click();
    await page.keyboard.type(`${text}\n`);
    await viewer.settle();
  };
  await enter('20');
  expect(await viewer.cursorNs()).toBe(20e6);
  await enter('5s');
  expect(await viewer.timeField.evaluate((field) => field.validationMessage)).toContain(`to ${result.timeNs / 1e6} ms`);
  await viewer.type('Escape');
  expect(await viewer.cursorNs()).toBe(20e6);
});

test('at the last byte of a fast host the glass says that it is behind, and there is a way on', async () => {
  const { viewer, page, result } = await pageOf(`bus 6800-8\n${START}\nwait 30ms\ntext "a fast host"`);
  for (const goOn of [() => viewer.type('ArrowRight'), () => viewer.press('Catch up')]) {
    await viewer.type('End', 'ArrowLeft');
    expect(await viewer.text()).not.toEqual(result.text);
    expect(await page.locator('.glass').innerText()).toContain('behind the last byte');
    await goOn();
    expect(await viewer.text()).toEqual(result.text);
    expect(await page.locator('.glass').innerText()).not.toContain('behind');
  }
  await viewer.type('ArrowRight');
  expect(await page.locator('.notice').innerText()).toBe('There is no later byte.');
});

test('a long VCD shows its progress, and can be cancelled', async () => {
  const { viewer, page } = await pageOf(`${START}\nwait 5s`);
  const names = [];
  page.on('download', (download) => names.push(download.suggestedFilename()));
  await page.keyboard.press('0');
  await page.getByRole('button', { name: 'Save VCD' }).click();
  await page.waitForFunction(() => document.querySelector('progress').value > 0);
  await page.getByRole('button', { name: 'Cancel' }).click();
  await viewer.press('Zoom in', 15);
  const { name } = await viewer.download('Save VCD');
  expect(names).toEqual([name]);
});

test('the keys for edges meet every edge of the VCD, and the marker measures between them', async () => {
  const text = `bus 6800-8\nclock 1MHz\n${START}\nwait 600ms\ntext "a"`;
  const { viewer, page, path } = await pageOf(text);
  await resultOf('run', path('pump.oled'), '--vcd', path('e.vcd'), '--trace', 'pins.e');
  const { changes } = (await readVcd(readFileSync(path('e.vcd')))).traces['pins.e'];
  const edgesNs = changes.slice(1).map(([timeNs]) => timeNs);
  const [notice, delta] = [page.locator('.notice'), page.getByLabel('From the marker to the cursor')];
  await viewer.type('Home', 'n');
  expect(await notice.innerText()).toContain('Click a signal');

  await viewer.press('e');
  const met = [];
  for (const key of [...'n'.repeat(edgesNs.length), ...'ppp']) {
    await viewer.type(key);
    met.push(await viewer.cursorNs());
  }
  expect(met).toEqual([...edgesNs, ...edgesNs.slice(-4, -1).reverse()]);

  await viewer.type('p', 'n', 'm', 'n');
  expect(await delta.innerText()).toBe(`Δ ${edgesNs.at(-3) - edgesNs.at(-4)} ns`);
  await viewer.type('n', 'n', 'n');
  expect(await notice.innerText()).toBe('There is no later edge of e.');
  expect(await delta.innerText()).toBe(`Δ ${(edgesNs.at(-1) - edgesNs.at(-4)) / 1e6} ms`);

  await viewer.press('Remove the marker');
  await page.locator('.chosen .plot').click({ modifiers: ['Shift'] });
  expect([await page.locator('.marker').count(), await viewer.cursorNs()]).toEqual([1, edgesNs.at(-1)]);
});

test('the strip has the screens of the command, and a click shows each', async () => {
  const pages = [...'abcdefghijklmnop'].map((letter) => `cmd 80\ntext "screen ${letter}"\nwait 110ms`);
  const { viewer, page, path } = await pageOf([START, ...pages].join('\n'), { flags: ['--from', '400ms'] });
  const screens = (await resultOf('run', path('pump.oled'), '--screens')).screens.slice(3);
  const strip = page.getByLabel('Screens', { exact: true });
  expect(await strip.getByRole('heading').innerText()).toMatch(`${screens.length}`);
  await viewer.type('Home');
  for (const { text } of screens) {
    await strip.getByRole('button', { name: text[0].trim() }).click();
    await viewer.settle();
    expect(await viewer.text()).toEqual(text);
    expect(await strip.locator('[aria-current=true]').getAttribute('title')).toContain(text[0]);
  }
});
