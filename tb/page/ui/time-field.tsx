import { useSignal } from '@preact/signals';
import { InputError } from '../../input/input-error.ts';
import { parseTime } from '../../input/quantities.ts';
import { exactMs } from './browser.ts';
import type { Props } from './state/session.ts';

/** Shows the cursor's time, and takes another. A bare number is in milliseconds. */
export function TimeField({ session }: Props) {
  const draft = useSignal<string | undefined>(undefined);
  const take = (field: HTMLInputElement) => {
    try {
      const { fromNs, toNs } = session.timeline.run.value;
      const timeNs = parseTime(field.value.replace(/\d\s*$/, '$&ms'));
      if (timeNs < fromNs || timeNs > toNs) {
        throw new InputError(`this page holds the times from ${fromNs / 1e6} ms to ${toNs / 1e6} ms`);
      }
      session.navigator.goTo(timeNs);
      field.blur();
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      field.setCustomValidity(error.message);
      field.reportValidity();
    }
  };
  return (
    <input
      class="time"
      aria-label="Time of the cursor"
      spellcheck={false}
      value={draft.value ?? `${exactMs(session.timeline.cursorNs.value)} ms`}
      onFocus={({ currentTarget }) => {
        // A value that went on changing would lose its selection.
        draft.value = currentTarget.value;
        currentTarget.select();
      }}
      onMouseDown={(event) => {
        if (event.currentTarget === document.activeElement) return;
        event.preventDefault();
        event.currentTarget.focus();
      }}
      onInput={({ currentTarget }) => {
        currentTarget.setCustomValidity('');
        draft.value = currentTarget.value;
      }}
      onKeyDown={({ key, currentTarget }) => key === 'Enter' && take(currentTarget)}
      onBlur={({ currentTarget }) => {
        currentTarget.setCustomValidity('');
        draft.value = undefined;
      }}
    />
  );
}
