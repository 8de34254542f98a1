/** Firefox as it ships, which Playwright cannot drive. This speaks Marionette, the protocol below its WebDriver. */
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync, writeFileSync } from 'node:fs';
import { connect, type Socket } from 'node:net';
import { join } from 'node:path';
import { vi } from 'vitest';
import { findBrowser, PATIENCE_MS } from './viewer.ts';

/** On port 0 it takes a free one, and writes that into the profile. */
const PREFERENCES = { 'marionette.port': 0, 'network.dns.disabled': true };

/** Each message is JSON, after its length in bytes and a colon. */
async function* messagesOf(socket: Socket) {
  let bytes = Buffer.alloc(0);
  for await (const chunk of socket) {
    bytes = Buffer.concat([bytes, chunk]);
    for (let start = bytes.indexOf(':') + 1; start > 0; start = bytes.indexOf(':') + 1) {
      const end = start + Number.parseInt(bytes.toString('latin1', 0, start), 10);
      if (end > bytes.length) break;
      yield JSON.parse(bytes.toString('utf8', start, end));
      bytes = bytes.subarray(end);
    }
  }
}

/** Sends a WebDriver command, and gives its value. */
type Send = (command: string, parameters?: object) => Promise<unknown>;

/** Firefox keeps all its files in the folder `profile`, and runs until `use` is over. */
export async function inFirefox(profile: string, use: (send: Send) => Promise<void>): Promise<void> {
  const lines = Object.entries(PREFERENCES).map(([name, value]) => `user_pref("${name}", ${value});\n`);
  writeFileSync(join(profile, 'user.js'), lines.join(''));
  const flags = ['--headless', '--marionette', '--no-remote', '--profile', profile];
  const env = { ...process.env, HOME: profile };
  const firefox = spawn(findBrowser('FIREFOX', 'firefox-esr', 'firefox'), flags, { stdio: 'ignore', env });
  const exit = once(firefox, 'exit');
  try {
    const readPort = () => Number(readFileSync(join(profile, 'MarionetteActivePort'), 'utf8'));
    const socket = connect(await vi.waitFor(readPort, PATIENCE_MS), '127.0.0.1');
    const messages = messagesOf(socket);
    // Its greeting.
    await messages.next();
    const send: Send = async (command, parameters = {}) => {
      const message = JSON.stringify([0, 1, command, parameters]);
      socket.write(`${Buffer.byteLength(message)}:${message}`);
      const [, , error, result] = (await messages.next()).value;
      if (error) throw new Error(`${command}: ${error.message}`);
      return result?.value;
    };
    await send('WebDriver:NewSession');
    await use(send);
    await send('Marionette:Quit');
    await exit;
  } finally {
    firefox.kill();
    await exit;
  }
}
