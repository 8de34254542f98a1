/** All that the page shows can be read, on a laptop and on a phone. */
import { expect, test } from 'vitest';
import { START, withPages } from './fixtures.ts';

const pageOf = withPages();

const TEXT = `bus 6800-8\n${START}\ntext "one"\nwait 200ms\ncmd 2A C0 28\nread status\ntext "two"`;
const cutOff = (page, selector) =>
  page
    .locator(selector)
    .evaluateAll((all) => all.filter((box) => box.scrollWidth > box.clientWidth).map((box) => box.textContent));

/** As WCAG 2 defines it, of two colours as `rgb(…)`. */
function contrastOf(colors) {
  const linear = (part) => (part <= 10 ? part / 255 / 12.92 : ((part / 255 + 0.055) / 1.055) ** 2.4);
  const luminance = (color) =>
    color.match(/\d+/g).reduce((sum, part, at) => sum + linear(Number(part)) * [0.2126, 0.7152, 0.0722][at], 0.05);
  const [one, other] = colors.map(luminance);
  return Math.max(one / other, other / one);
}

test('at 1280 × 800 the choosers are whole, and an error leaves the line being typed in view', async () => {
  const { viewer, page } = await pageOf(TEXT, { viewport: { width: 1280, height: 800 } });
  const expectWholeChoosers = async () => {
    const spare = await page.locator('.pickers select').evaluateAll((all) =>
      all.map((select) => {
        const pen = Object.assign(new OffscreenCanvas(1, 1).getContext('2d'), { font: getComputedStyle(select).font });
        return select.clientWidth - pen.measureText(select.selectedOptions[0].text).width;
      }),
    );
    // The arrow needs its room too.
    expect(Math.min(...spare)).toBeGreaterThan(16);
    expect(await cutOff(page, '.pickers')).toEqual([]);
  };
  await expectWholeChoosers();
  await viewer.retype(`${'wait 1ms\n'.repeat(40)}nonsense`);
  const [line, editor] = [page.locator('.cm-line').last(), await page.locator('.editor').boundingBox()];
  const bottomOf = ({ y, height }) => Math.round(y + height);
  await expect
    .poll(async () => bottomOf(await line.boundingBox()), { timeout: 30_000 })
    .toBeLessThanOrEqual(bottomOf(editor));
  expect(await line.innerText()).toBe('nonsense');
  await viewer.pick('Module', 'oled0010-100x16');
  await viewer.pick('Corner', 'interrupted');
  await expectWholeChoosers();
});

test.each(['light', 'dark'])(
  'a narrow, %s window cuts nothing off, and its small print is legible',
  async (colorScheme) => {
    const { viewer, page } = await pageOf(TEXT, { colorScheme, viewport: { width: 380, height: 740 } });
    const [width, red] = await page.evaluate(() => [
      document.documentElement.scrollWidth,
      Number(/\d+/.exec(getComputedStyle(document.body).backgroundColor)),
    ]);
    expect([width, red > 128]).toEqual([380, colorScheme === 'light']);
    for (const keys of [[], ['ArrowLeft'], ['d'], ['+']]) {
      await viewer.type(...keys);
      expect(await cutOff(page, '.panel, .wave .name, .wave .value, .ddram td')).toEqual([]);
      const rights = await page
        .locator('.ruler, .ruler text')
        .evaluateAll((all) => all.map((box) => box.getBoundingClientRect().right));
      expect([rights.length > 1, Math.max(...rights)]).toEqual([true, rights[0]]);
    }

    const looks = await page.locator('.ddram small').evaluateAll((all) =>
      all.map((code) => {
        const { fontSize, opacity, color } = getComputedStyle(code);
        return { fontSize, opacity, colors: [color, getComputedStyle(code.closest('.panel')).backgroundColor] };
      }),
    );
    expect(new Set(looks.map(({ fontSize, opacity }) => `${fontSize} ${opacity}`))).toEqual(new Set(['11px 1']));
    expect(Math.min(...looks.map(({ colors }) => contrastOf(colors)))).toBeGreaterThan(4.5);

    const sizeOf = async (kind) => {
      const { width, height } = await page.locator(`.entry .${kind}`).last().boundingBox();
      return [width, height];
    };
    expect(await sizeOf('status')).toEqual(await sizeOf('data'));
  },
);
