import type { Props } from '../state/session.ts';
import { findSignals } from './find-signals.ts';

const MOST_ADDED = 100;

export function AddSignal({ session }: Props) {
  const recording = session.recording.value;
  const add = (field: HTMLInputElement) => {
    const found = findSignals(field.value, recording);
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
        {recording.paths.map((path) => (
          <option key={path} value={path} />
        ))}
      </datalist>
    </>
  );
}
