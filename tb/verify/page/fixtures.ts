import type { Browser, BrowserContextOptions } from 'playwright-core';
import { afterAll, beforeAll, expect, onTestFinished } from 'vitest';
import { resultOf, scratchFolder } from '../../cli/fixtures.ts';
import { launchChromium, Viewer } from './viewer.ts';

/** One browser for a test file. The function opens a page, which must have met no mishap when the test ends. */
export function withChromium(): (path: string, options?: BrowserContextOptions) => Promise<Viewer> {
  let browser: Browser;
  beforeAll(async () => {
    browser = await launchChromium();
  });
  afterAll(() => browser?.close());
  return async (path, options) => {
    const viewer = await Viewer.blank(browser, options);
    onTestFinished(async () => {
      await viewer.page.close();
      expect(viewer.mishaps).toEqual([]);
    });
    return viewer.open(path);
  };
}

export const PUMP = `module nhd-0420cw
wait 1ms
cmd 2A 09 06 28 01 0C
text "Pump 1"
wait 30ms
cmd 2A 79 81 FF 78
cmd C0
text "running"
wait 1s
`;

/** Leaves an NHD-0420CW lit, and gets no warning. */
export const START = 'wait 1ms\ncmd 2A 09 06 28 01 0C';

interface PageOptions extends BrowserContextOptions {
  command?: 'run' | 'check';
  name?: string;
  /** Other files in the script's folder. Their names stand for their paths in the flags. */
  files?: Record<string, string>;
  flags?: string[];
}

/** The same, with a function that runs a script and opens its page. */
export function withPages() {
  const open = withChromium();
  return async (
    text: string,
    { command = 'run', name = 'pump.oled', files = {}, flags = [], ...options }: PageOptions = {},
  ) => {
    const path = scratchFolder({ ...files, [name]: text });
    const words = flags.map((word) => (word in files ? path(word) : word));
    const result = await resultOf(command, path(name), '--html', path('run.html'), ...words);
    const viewer = await open(path('run.html'), options);
    return { viewer, page: viewer.page, result, path };
  };
}
