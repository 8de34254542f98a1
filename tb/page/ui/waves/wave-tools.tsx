import { useSignal } from '@preact/signals';
import { matchesGlob } from '../../../../sim/waves/probes.ts';
import { formatTime } from '../../../input/quantities.ts';
import { saveFile } from '../browser.ts';
import type { Props } from '../state/session.ts';
import { widthOf } from '../state/timeline.ts';

const MOST_ADDED = 100;

export function WaveTools({ session }: Props) {
  const { timeline } = session;
  return (
    <>
      <AddSignal session={session} />
      <span class="stepper">
        <button type="button" aria-label="Zoom out" onClick={() => timeline.zoom(2)}>
          −
        </button>
        <span class="width">{formatTime(Number(widthOf(timeline.window.value).toPrecision(3)))}</span>
        <button type="button" aria-label="Zoom in" onClick={() => timeline.zoom(1 / 2)}>
          +
        </button>
      </span>
      <button type="button" onClick={() => timeline.showAll()}>
        Whole run
      </button>
      <SaveVcd session={session} />
    </>
  );
}

/** Takes a path or a glob, as `--trace` does, or else any part of a path. */
function AddSignal({ session }: Props) {
  const { paths } = session.recording.value;
  const add = (field: HTMLInputElement) => {
    const text = field.value.trim();
    const fitting = [text, `*${text}*`].map((glob) => paths.filter((path) => matchesGlob(path, glob)));
    const found = fitting.find(({ length }) => length > 0) ?? [];
    const fault = found.length > MOST_ADDED ? `${found.length} signals fit that; name at most ${MOST_ADDED}` : '';
    field.setCustomValidity(found.length === 0 ? 'No signal has that name' : fault);
    if (!field.reportValidity()) return;
    session.waveList.add(found);
    field.value = '';
    field.closest('section')?.querySelector('.scrolls')?.scrollTo(0, 0);
  };
  return (
    <>
      <input
        list="paths"
        aria-label="Add a signal"
        placeholder="Add a signal…"
        spellcheck={false}
        onKeyDown={({ key, currentTarget }) => key === 'Enter' && currentTarget.value && add(currentTarget)}
        onInput={({ currentTarget, inputType }) => {
          currentTarget.setCustomValidity('');
          // A choice from the list needs no Enter.
          if (!inputType || inputType === 'insertReplacementText') add(currentTarget);
        }}
      />
      <datalist id="paths">
        {paths.map((path) => (
          <option key={path} value={path} />
        ))}
      </datalist>
    </>
  );
}

function SaveVcd({ session }: Props) {
  const [isSaving, fault] = [useSignal(false), useSignal('')];
  const end = (message = '') => {
    isSaving.value = false;
    fault.value = message;
  };
  const save = () => {
    const span = session.timeline.shown;
    const name = `${session.page.file.replace(/\.\w+$/, '')}.${span.fromNs}-${span.toNs}ns.vcd`;
    isSaving.value = true;
    const take = (vcd: Blob) => {
      saveFile(name, vcd);
      end();
    };
    session.simulation.ask('vcd', span, take, ({ message }) => end(message));
  };
  return (
    <>
      <button type="button" title="Every signal of the span in sight" disabled={isSaving.value} onClick={save}>
        {isSaving.value ? 'Saving…' : 'Save VCD'}
      </button>
      {fault.value && (
        <p class="fault" role="alert">
          Not saved: {fault.value}
        </p>
      )}
    </>
  );
}
