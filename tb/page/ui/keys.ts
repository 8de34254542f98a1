import type { Session } from './state/session.ts';
import { widthOf } from './state/timeline.ts';

const pan = ({ timeline }: Session, share: number) =>
  timeline.panTo(timeline.window.value.fromNs + share * widthOf(timeline.window.value));

const KEYS: Record<string, (session: Session, event: KeyboardEvent) => void> = {
  ' ': ({ playback }) => playback.toggle(),
  ArrowLeft: (session, { shiftKey }) => session.step(shiftKey ? 'row' : 'byte', -1),
  ArrowRight: (session, { shiftKey }) => session.step(shiftKey ? 'row' : 'byte', 1),
  ',': (session) => session.step('dclk', -1),
  '.': (session) => session.step('dclk', 1),
  Home: (session) => session.goTo(0),
  End: (session) => session.goTo(Number.POSITIVE_INFINITY),
  '+': ({ timeline }) => timeline.zoom(1 / 2),
  '=': ({ timeline }) => timeline.zoom(1 / 2),
  '-': ({ timeline }) => timeline.zoom(2),
  '0': ({ timeline }) => timeline.showAll(),
  a: (session) => pan(session, -1 / 4),
  d: (session) => pan(session, 1 / 4),
};

export const KEY_HELP = [
  ['Space', 'play or pause'],
  ['← →', 'step by a byte'],
  ['Shift ← →', 'step by a row of the scan'],
  [', .', 'step by a DCLK'],
  ['Home End', 'the start and the end of the run'],
  ['+ − 0', 'zoom in, out, and to the whole run'],
  ['A D', 'move the waves left and right'],
  ['Ctrl wheel', 'zoom at the pointer'],
];

/** A control keeps the keys that it uses itself. */
function isTaken({ key, target }: KeyboardEvent): boolean {
  const isIn = (controls: string) => target instanceof Element && target.closest(controls) !== null;
  if (key === ' ' && isIn('button, summary')) return true;
  return isIn('input:not([type=range]), select, [contenteditable]') || (key.startsWith('Arrow') && isIn('input'));
}

export function listenToKeys(session: Session): void {
  addEventListener('keydown', (event) => {
    const act = KEYS[event.key.length === 1 ? event.key.toLowerCase() : event.key];
    if (!act || event.ctrlKey || event.metaKey || event.altKey || event.defaultPrevented || isTaken(event)) return;
    event.preventDefault();
    act(session, event);
  });
}
