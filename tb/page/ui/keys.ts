import type { Session } from './state/session.ts';
import { widthOf } from './state/timeline.ts';

const pan = ({ timeline }: Session, share: number) =>
  timeline.panTo(timeline.window.value.fromNs + share * widthOf(timeline.window.value));

const KEYS: Record<string, (session: Session, event: KeyboardEvent) => void> = {
  ' ': ({ navigator }) => navigator.playOrPause(),
  ArrowLeft: ({ navigator }, { shiftKey }) => navigator.step(shiftKey ? 'row' : 'byte', -1),
  ArrowRight: ({ navigator }, { shiftKey }) => navigator.step(shiftKey ? 'row' : 'byte', 1),
  ',': ({ navigator }) => navigator.step('dclk', -1),
  '.': ({ navigator }) => navigator.step('dclk', 1),
  p: ({ navigator }) => navigator.step('edge', -1),
  n: ({ navigator }) => navigator.step('edge', 1),
  m: ({ navigator }) => navigator.mark(),
  Home: ({ navigator }) => navigator.goTo(0),
  End: ({ navigator }) => navigator.goTo(Number.POSITIVE_INFINITY),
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
  ['P N', 'step by an edge of the chosen signal'],
  ['M', 'put the marker at the cursor, or take it away'],
  ['Shift click', 'put the marker on a wave'],
  ['Home End', 'the start and the end of the run'],
  ['+ − 0', 'zoom in, out, and to the whole run'],
  ['A D', 'move the waves left and right'],
  ['Ctrl wheel', 'zoom at the pointer'],
  ['Esc', 'leave a field, so that these keys work'],
];

const FIELDS = 'input:not([type=range]), [contenteditable]';

/** The controls that have a use of their own for a key. */
function usersOf(key: string): string {
  if (key === ' ') return 'select, button, summary';
  return key.startsWith('Arrow') ? 'select, input' : 'select';
}

/** A field of text keeps every key. Another control keeps its own only if Tab led to it, and not a click. */
export function listenToKeys(session: Session): void {
  let wasClicked = false;
  addEventListener('pointerdown', () => {
    wasClicked = true;
  });
  addEventListener('keydown', (event) => {
    const { key, ctrlKey, metaKey, altKey, defaultPrevented, repeat } = event;
    const target = event.target as HTMLElement;
    if (key === 'Tab') wasClicked = false;
    if (key === 'Escape') target.blur();
    const act = KEYS[key.length === 1 ? key.toLowerCase() : key];
    if (!act || ctrlKey || metaKey || altKey || defaultPrevented || target.closest(FIELDS)) return;
    const control = target.closest<HTMLElement>(usersOf(key));
    if (control && !wasClicked) return;
    control?.blur();
    event.preventDefault();
    // A key that is held must not pile up steps that go on after its release.
    if (!repeat || !session.navigator.steps.isBusy.value) act(session, event);
  });
}
