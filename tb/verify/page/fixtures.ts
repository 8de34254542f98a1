import type { Browser, BrowserContextOptions } from 'playwright-core';
import { afterAll, beforeAll, expect, onTestFinished } from 'vitest';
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
