import { useSignal } from '@preact/signals';
import { useLayoutEffect, useRef } from 'preact/hooks';
import { formatTime } from '../../input/quantities.ts';
import { classes, exactMs, useSize } from './browser.ts';
import { Panel } from './panel.tsx';
import { severityAt } from './state/findings.ts';
import type { Props } from './state/session.ts';

const ROW_PX = 22;
/** Browsers cannot make an element much taller. A longer log scrolls by more than a pixel for each. */
const TALLEST_PX = 8e6;
const TRANSFER = /^(\w+) +([\dA-F]{2})h? {2}(.*)/s;

/** Only the rows in sight exist. */
export function LogPanel({ session }: Props) {
  const [log, current] = [session.log.value, session.navigator.entry.value];
  const list = useRef<HTMLDivElement>(null);
  const [scrolled, height] = [useSignal(0), useSignal(0)];
  useSize(list, (_, pixels) => {
    height.value = pixels;
  });

  const fullPx = log.length * ROW_PX;
  const scale = fullPx > TALLEST_PX ? (fullPx - height.value) / (TALLEST_PX - height.value) : 1;
  const topPx = scrolled.value * scale;
  const first = Math.floor(topPx / ROW_PX);
  const inSight = Math.ceil(height.value / ROW_PX) + 1;

  useLayoutEffect(() => {
    const element = list.current as HTMLElement;
    const rowPx = Math.max(current, 0) * ROW_PX;
    if (rowPx < topPx || rowPx + ROW_PX > topPx + height.value) element.scrollTop = (rowPx - height.value / 2) / scale;
    scrolled.value = element.scrollTop;
  }, [current, log, height.value]);

  const onKeyDown = (event: KeyboardEvent) => {
    const move = { ArrowUp: -1, ArrowDown: 1, PageUp: 2 - inSight, PageDown: inSight - 2 }[event.key];
    if (move === undefined) return;
    event.preventDefault();
    session.navigator.goToEntry(current + move);
  };
  const onClick = ({ target }: MouseEvent) => {
    const row = (target as Element).closest('[role=option]');
    if (row) session.navigator.goToEntry(Number(row.ariaPosInSet) - 1);
  };

  const rows = Array.from({ length: Math.min(inSight, log.length - first) }, (_, at) => {
    const place = first + at;
    const { timeNs, line, text } = log.entry(place);
    const [, kind, byte, meaning = text] = TRANSFER.exec(text) ?? [];
    return (
      <div
        key={place}
        id={`entry-${place}`}
        class={`entry ${severityAt(session.findings.value, timeNs) ?? ''} ${classes({ later: place > current })}`}
        role="option"
        tabIndex={-1}
        aria-selected={place === current}
        aria-posinset={place + 1}
        aria-setsize={log.length}
        title={meaning}
      >
        <time>{exactMs(timeNs)}</time>
        {session.playground && <span class="line">{line}</span>}
        <span class={`kind ${kind}`}>{kind}</span>
        <b>{byte}</b>
        <span class="meaning">{meaning}</span>
      </div>
    );
  });

  const count = <span class="quiet">{log.length.toLocaleString('en')} lines, times in ms</span>;
  return (
    <Panel name="log" title="Log" tools={count}>
      <div
        ref={list}
        class="scrolls"
        role="listbox"
        tabIndex={0}
        aria-label="Transfers"
        aria-activedescendant={`entry-${current}`}
        onKeyDown={onKeyDown}
        onClick={onClick}
        onFocusIn={({ currentTarget }) => currentTarget.focus()}
        onScroll={({ currentTarget }) => {
          scrolled.value = currentTarget.scrollTop;
        }}
      >
        <div class="entries" style={{ height: `${Math.min(fullPx, TALLEST_PX)}px` }}>
          <div style={{ transform: `translateY(${scrolled.value - (topPx % ROW_PX)}px)` }}>{rows}</div>
        </div>
      </div>
      <LastEntry session={session} />
    </Panel>
  );
}

/** In full, since its row may be too short for it. */
function LastEntry({ session }: Props) {
  const entry = session.navigator.entry.value;
  const { timeNs, text } = session.log.value.entry(entry);
  const agoNs = session.timeline.cursorNs.value - timeNs;
  if (entry < 0) return <p class="last-entry quiet">There is nothing before the cursor.</p>;
  return (
    <p class="last-entry">
      <span class="quiet">{agoNs === 0 ? 'At' : `${formatTime(agoNs)} before`} the cursor:</span> {text}
    </p>
  );
}
