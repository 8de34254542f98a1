import type { ViewGroup } from '../../../../sim/waves/view.ts';
import { keyOf } from '../../protocol.ts';
import { Panel } from '../panel.tsx';
import type { Props } from '../state/session.ts';
import { widthOf } from '../state/timeline.ts';
import { ADDED } from '../state/wave-list.ts';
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
          <Cursor session={session} />
        </div>
      </div>
    </Panel>
  );
}

function Group({ session, group: { title, isOpen, rows } }: Props & { group: ViewGroup }) {
  const { waveList } = session;
  return (
    <>
      <button type="button" class="group" aria-expanded={isOpen} onClick={() => waveList.setOpen(title, !isOpen)}>
        {title}
      </button>
      {isOpen &&
        rows.map((row) => (
          <WaveRow
            key={keyOf(row)}
            session={session}
            row={row}
            onRemove={title === ADDED ? () => waveList.remove(row.paths[0]) : undefined}
          />
        ))}
    </>
  );
}

function Cursor({ session: { timeline, columns } }: Props) {
  const window = timeline.window.value;
  const share = (timeline.cursorNs.value - window.fromNs) / widthOf(window);
  if (share < 0 || share > 1) return null;
  return <div class="cursor" style={{ right: `${columns.value - Math.round(share * columns.value) - 1}px` }} />;
}
