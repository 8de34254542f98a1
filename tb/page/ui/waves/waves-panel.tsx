import type { ReadonlySignal } from '@preact/signals';
import type { ViewGroup } from '../../../../sim/waves/view.ts';
import { keyOf } from '../../protocol.ts';
import { Panel } from '../panel.tsx';
import type { Props } from '../state/session.ts';
import { widthOf } from '../state/timeline.ts';
import { ADDED, nameOf } from '../state/wave-list.ts';
import { Ruler } from './ruler.tsx';
import { timeAt, WaveRow } from './wave-row.tsx';
import { WaveTools } from './wave-tools.tsx';

/** So many pixels of the wheel double the window. */
const DOUBLING_PX = 150;

export function WavesPanel({ session }: Props) {
  const { timeline } = session;
  const [waves, shown] = [session.waves.value, timeline.shown];

  const onWheel = (event: WheelEvent) => {
    const ruler = (event.currentTarget as Element).querySelector('.ruler') as Element;
    const { deltaX, deltaY, shiftKey, ctrlKey, metaKey } = event;
    const window = timeline.window.value;
    const sidewaysPx = Math.abs(deltaX) > Math.abs(deltaY) ? deltaX : Number(shiftKey) * deltaY;
    if (ctrlKey || metaKey) timeline.zoom(2 ** (deltaY / DOUBLING_PX), timeAt(ruler, event, window));
    else if (sidewaysPx) timeline.panTo(window.fromNs + (sidewaysPx / ruler.clientWidth) * widthOf(window));
    else return;
    event.preventDefault();
  };

  const isBusy = waves?.fromNs !== shown.fromNs || waves.toNs !== shown.toNs;
  return (
    <Panel name="waves" title="Waves" tools={<WaveTools session={session} />} isBusy={isBusy}>
      <div class="scrolls" onWheel={onWheel}>
        <div class="sheet">
          <div class="wave axis">
            <div class="legend">
              <span class="name">Signal</span>
              <span class="value">Value</span>
            </div>
            <Ruler session={session} />
          </div>
          {session.waveList.groups.value.map((group) => (
            <Group key={group.title} session={session} group={group} />
          ))}
          <Hairline session={session} name="marker" timeNs={timeline.markerNs} />
          <Hairline session={session} name="cursor" timeNs={timeline.cursorNs} />
        </div>
      </div>
    </Panel>
  );
}

function Group({ session, group: { title, isOpen, rows } }: Props & { group: ViewGroup }) {
  const { waveList } = session;
  const lastAdded = waveList.batches.value.at(-1) ?? [];
  return (
    <>
      <div class="group">
        <button type="button" aria-expanded={isOpen} onClick={() => waveList.setOpen(title, !isOpen)}>
          {title}
        </button>
        {title === ADDED && (
          <button type="button" onClick={() => waveList.undo()}>
            Undo {lastAdded.length === 1 ? nameOf(lastAdded[0]) : `the last ${lastAdded.length}`}
          </button>
        )}
      </div>
      {isOpen &&
        rows.map((row) => (
          <WaveRow
            key={keyOf(row)}
            session={session}
            row={row}
            onRemove={title === ADDED ? () => waveList.remove(row) : undefined}
          />
        ))}
    </>
  );
}

interface HairlineProps extends Props {
  name: 'cursor' | 'marker';
  timeNs: ReadonlySignal<number | undefined>;
}

function Hairline({ session: { timeline, columns }, name, timeNs }: HairlineProps) {
  if (timeNs.value === undefined) return null;
  const window = timeline.window.value;
  const share = (timeNs.value - window.fromNs) / widthOf(window);
  if (share < 0 || share > 1) return null;
  return <div class={name} style={{ right: `${columns.value - Math.round(share * columns.value) - 1}px` }} />;
}
