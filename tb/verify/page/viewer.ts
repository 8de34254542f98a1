/** A page in Chromium, used as a person would use it. */
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { type Browser, type BrowserContextOptions, chromium, type Page } from 'playwright-core';

const FLAGS = [
  '--disable-gpu',
  '--disable-quic',
  '--no-first-run',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
];
export const PATIENCE_MS = 120_000;

/** Where a browser is: in the variable of that name, or else on the PATH. The first name is Debian's package. */
export function findBrowser(variable: string, ...names: string[]): string {
  const folders = (process.env.PATH ?? '').split(delimiter);
  const onPath = names.flatMap((name) => folders.map((folder) => join(folder, name)));
  const path = process.env[variable] ?? onPath.find((known) => existsSync(known));
  if (!path) throw new Error(`${names[0]} is not installed. On Debian: sudo apt-get install ${names[0]}`);
  return path;
}

export function launchChromium(): Promise<Browser> {
  return chromium.launch({ executablePath: findBrowser('CHROMIUM', 'chromium'), args: FLAGS });
}

export class Viewer {
  /** Errors, dialogs, and requests for anything but the file itself. A sound page has none. */
  readonly mishaps: string[] = [];

  private constructor(readonly page: Page) {
    page.setDefaultTimeout(PATIENCE_MS);
    page.on('pageerror', ({ message }) => this.mishaps.push(message));
    page.on('console', (message) => message.type() === 'error' && this.mishaps.push(message.text()));
    page.on('dialog', (dialog) => this.mishaps.push(`a dialog: ${dialog.type()}`) && dialog.dismiss());
    page.on('request', (request) => {
      const isOwn = request.isNavigationRequest() || /^(blob|data):/.test(request.url());
      if (!isOwn) this.mishaps.push(request.url());
    });
  }

  static async blank(browser: Browser, options: BrowserContextOptions = {}): Promise<Viewer> {
    return new Viewer(await browser.newPage({ viewport: { width: 1440, height: 900 }, offline: true, ...options }));
  }

  async open(path: string): Promise<this> {
    await this.page.goto(pathToFileURL(path).href);
    await this.settle();
    return this;
  }

  /** Waits until every panel shows the cursor's time. */
  async settle(): Promise<void> {
    await this.page.waitForFunction(
      () =>
        document.querySelector('[role=alert]')?.closest('header') ||
        document.querySelector('main:not(:has([aria-busy=true]))'),
    );
  }

  async goTo(timeNs: number): Promise<void> {
    await this.timeField.fill(`${timeNs} ns`);
    await this.timeField.press('Enter');
    await this.settle();
  }

  async press(name: string, times = 1): Promise<void> {
    await this.page.getByRole('button', { name, exact: true }).click({ clickCount: times });
    await this.settle();
  }

  async type(...keys: string[]): Promise<void> {
    for (const key of keys) await this.page.keyboard.press(key);
    await this.settle();
  }

  /** Replaces the script, and does not wait for its run. */
  async enterScript(text: string): Promise<void> {
    await this.page.getByLabel('Text of the script').press('Control+a');
    await this.page.keyboard.insertText(text);
  }

  async retype(text: string): Promise<void> {
    await this.enterScript(text);
    await this.settle();
  }

  async pick(chooser: string, value: string): Promise<void> {
    await this.page.getByLabel(chooser, { exact: true }).selectOption(value);
    await this.settle();
  }

  async addSignal(name: string): Promise<void> {
    await this.page.getByLabel('Add a signal').fill(name);
    await this.type('Enter', 'Escape');
  }

  verdict(): Promise<string[]> {
    return this.page.locator('.verdict').allInnerTexts();
  }

  async cursorNs(): Promise<number> {
    return Math.round(1e6 * Number.parseFloat(await this.timeField.inputValue()));
  }

  async text(): Promise<string[]> {
    return (await this.page.getByRole('img').getAttribute('aria-label'))?.split('\n') ?? [];
  }

  /** What the glass's canvas holds, as a PNG. */
  async picture(): Promise<Buffer> {
    const url = await this.page
      .locator('[role=img] canvas')
      .evaluate((canvas: HTMLCanvasElement) => canvas.toDataURL());
    return Buffer.from(url.split(',')[1], 'base64');
  }

  /** The value at the cursor of each row of the waves, with the row's paths. */
  readings(): Promise<[paths: string, text: string][]> {
    return this.page
      .locator('.wave .name[title]')
      .evaluateAll((names) =>
        names.map((name): [string, string] => [
          (name as HTMLElement).title,
          name.nextElementSibling?.textContent ?? '',
        ]),
      );
  }

  async download(button: string): Promise<{ name: string; path: string }> {
    const [download] = await Promise.all([this.page.waitForEvent('download'), this.press(button)]);
    return { name: download.suggestedFilename(), path: await download.path() };
  }

  get timeField() {
    return this.page.getByLabel('Time of the cursor');
  }
}
