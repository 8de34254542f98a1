import { render } from 'preact';
import { unpack } from '../../stimulus/recording/pack.ts';
import type { PageData } from '../../stimulus/recording/recording.ts';
import { App } from './app.tsx';
import { listenToKeys } from './keys.ts';
import { Session } from './state/session.ts';

const elementOf = (id: string) => document.getElementById(id) as HTMLElement;

async function readData(base64: string): Promise<PageData> {
  const text = atob(base64);
  const deflated = new Uint8Array(text.length);
  for (let at = 0; at < text.length; at++) deflated[at] = text.charCodeAt(at);
  const stream = new Blob([deflated]).stream().pipeThrough(new DecompressionStream('deflate'));
  return unpack(new Uint8Array(await new Response(stream).arrayBuffer()));
}

async function start(): Promise<void> {
  const code = new Blob([elementOf('worker').textContent], { type: 'text/javascript' });
  const session = new Session(await readData(elementOf('run').textContent), URL.createObjectURL(code));
  elementOf('app').replaceChildren();
  render(<App session={session} />, elementOf('app'));
  listenToKeys(session);
  addEventListener('beforeunload', (event) => {
    if (session.playground?.isUnsaved) event.preventDefault();
  });
}

start().catch((error) => elementOf('app').append(`This page cannot start here: ${error}`));
