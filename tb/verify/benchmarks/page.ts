import { statSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { Browser } from 'playwright-core';
import { launchChromium, Viewer } from '../page/viewer.ts';
import { median, oledRtl, workspace } from './measure.ts';
import { scenarioNamed, scriptOf } from './workloads.ts';

const OPENINGS = 5;
const JUMPS = 20;
const SCROLLED_FRAMES = 240;
/** Spreads the jumps evenly over the run, and each far from the last. */
const GOLDEN_RATIO = 0.618034;

const RUNS = [
  ['us2066', 60],
  ['rs0012', 60],
  ['i2c', 20],
] as const;

const ms = (time: number) => `${Math.round(time)} ms`;
const spread = (times: number[]) => `${ms(median(times))}, at worst ${ms(Math.max(...times))}`;

/** The times are taken in the page. The first picture is the run's last frame, which the page holds. */
export async function page(): Promise<string[][]> {
  const rows = [
    ['Run', 'Lines of log', 'Size', 'First picture', 'First simulated one', 'A jump', 'A frame of scrolling'],
  ];
  const browser = await launchChromium();
  try {
    for (const [name, seconds] of RUNS) {
      const scenario = scenarioNamed(name);
      const path = join(workspace.directory, `${name}.html`);
      await oledRtl('run', workspace.write(`${name}.oled`, scriptOf(scenario, seconds)), '--html', path);
      rows.push([`${scenario.title}, ${seconds} s`, ...(await measurePage(browser, path, seconds))]);
    }
  } finally {
    await browser.close();
  }
  return rows;
}

async function measurePage(browser: Browser, path: string, seconds: number): Promise<string[]> {
  const openings: number[][] = [];
  let viewer: Viewer;
  for (;;) {
    viewer = await Viewer.blank(browser);
    await viewer.page.goto(pathToFileURL(path).href, { waitUntil: 'commit' });
    openings.push(await Promise.all(['.glass', '.glass[aria-busy=false]'].map((glass) => timeOf(viewer, glass))));
    if (openings.length === OPENINGS) break;
    await viewer.page.close();
  }

  const { page } = viewer;
  const jumps: number[] = [];
  for (let jump = 1; jump <= JUMPS; jump++) {
    await viewer.settle();
    jumps.push(await timeJump(viewer, ((jump * GOLDEN_RATIO) % 1) * seconds * 1e9));
  }
  await viewer.settle();
  const lines = Number(await page.getByRole('listbox').getByRole('option').first().getAttribute('aria-setsize'));
  const frames = await timeScrolling(viewer);
  await page.close();
  const firsts = [0, 1].map((kind) => ms(median(openings.map((times) => times[kind]))));
  const size = `${(statSync(path).size / 1e6).toFixed(2)} MB`;
  return [lines.toLocaleString('en'), size, ...firsts, spread(jumps), spread(frames)];
}

async function timeOf({ page }: Viewer, selector: string): Promise<number> {
  const shown = await page.waitForFunction((wanted) => document.querySelector(wanted) && performance.now(), selector);
  return Number(await shown.jsonValue());
}

function timeJump({ page }: Viewer, timeNs: number): Promise<number> {
  return page.getByLabel('Place in the run').evaluate(async (slider: HTMLInputElement, value) => {
    const startMs = performance.now();
    slider.valueAsNumber = value;
    slider.dispatchEvent(new Event('input'));
    do await new Promise(requestAnimationFrame);
    while (document.querySelector('.glass[aria-busy=true]'));
    return performance.now() - startMs;
  }, timeNs);
}

/** From top to bottom, so that every frame of a long log has new rows alone. */
function timeScrolling({ page }: Viewer): Promise<number[]> {
  return page.getByRole('listbox').evaluate(async (list, count) => {
    const times: number[] = [];
    for (let last = await new Promise(requestAnimationFrame); times.length < count; ) {
      list.scrollTop = (list.scrollHeight * times.length) / count;
      const now = await new Promise(requestAnimationFrame);
      times.push(now - last);
      last = now;
    }
    return times;
  }, SCROLLED_FRAMES);
}
