import { useSignal } from '@preact/signals';
import { saveFile } from '../browser.ts';
import type { Props } from '../state/session.ts';

export function SaveVcd({ session }: Props) {
  const { simulation, timeline } = session;
  const [share, fault] = [useSignal<number | undefined>(undefined), useSignal('')];
  const show = (doneShare?: number, message = '') => {
    share.value = doneShare;
    fault.value = message;
  };
  const save = () => {
    const span = timeline.shown;
    const take = (answer: Blob | number) => {
      if (typeof answer === 'number') return show(answer);
      saveFile(session.fileName(`${span.fromNs}-${span.toNs}ns.vcd`), answer);
      show();
    };
    show(0);
    simulation.ask('vcd', span, take, ({ message }) => show(undefined, message));
  };
  const cancel = () => {
    simulation.cancel('vcd');
    show();
  };
  return (
    <>
      {share.value === undefined ? (
        <button type="button" title="Every signal of the span in sight" onClick={save}>
          Save VCD
        </button>
      ) : (
        <>
          <progress aria-label="Saving the VCD" value={share.value} />
          <button type="button" onClick={cancel}>
            Cancel
          </button>
        </>
      )}
      {fault.value && (
        <p class="fault" role="alert">
          Not saved: {fault.value}
        </p>
      )}
    </>
  );
}
