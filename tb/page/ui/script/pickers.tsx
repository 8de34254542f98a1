import { useRef } from 'preact/hooks';
import type { Playground } from '../state/playground.ts';
import type { Props } from '../state/session.ts';

const NO_CORNER = 'no corner';
const INTERRUPTED = 'interrupted';

interface PickerProps {
  label: string;
  value?: string;
  choices?: readonly string[];
  onPick(value?: string): void;
}

/** As `--module`, `--bus` and `--corner` do, these override the script's own set-up. */
export function Pickers({ session, playground }: Props & { playground: Playground }) {
  const { module, bus, corners } = playground.source.value.options;
  // A module file that the flag gave stays on offer.
  const { current: own } = useRef(typeof module === 'object' ? module : undefined);
  const ownName = own ? `${own.name} (its file)` : '';
  const choices = session.choices.value;
  const corner = corners && (corners.join(' + ') || NO_CORNER);
  const [, cut] = /^interrupted:(\d+)$/.exec(corner ?? '') ?? [];
  const cutAfter = (count: string) => playground.choose({ corners: [`${INTERRUPTED}:${count}`] });
  const pickCorner = (name?: string) => {
    if (name === INTERRUPTED) cutAfter('1');
    else playground.choose({ corners: name === NO_CORNER ? [] : name?.split(' + ') });
  };
  return (
    <div class="pickers">
      <Picker
        label="Module"
        value={typeof module === 'object' ? ownName : module}
        choices={[...(choices?.modules ?? []), ownName]}
        onPick={(name) => playground.choose({ module: name === ownName ? own : name })}
      />
      <Picker label="Bus" value={bus} choices={choices?.buses} onPick={(bus) => playground.choose({ bus })} />
      <Picker
        label="Corner"
        value={cut ? INTERRUPTED : corner}
        choices={[NO_CORNER, ...(choices?.corners ?? [])]}
        onPick={pickCorner}
      />
      {cut && (
        <input
          type="number"
          aria-label="Strobes or bytes before the host's reset"
          title="Strobes or bytes before the host's reset"
          min={1}
          value={cut}
          onChange={({ currentTarget }) =>
            currentTarget.value && currentTarget.reportValidity() && cutAfter(currentTarget.value)
          }
        />
      )}
    </div>
  );
}

function Picker({ label, value = '', choices = [], onPick }: PickerProps) {
  return (
    <select aria-label={label} value={value} onChange={({ currentTarget }) => onPick(currentTarget.value || undefined)}>
      <option value="">{label} as written</option>
      {[...new Set([...choices, value])].filter(Boolean).map((choice) => (
        <option key={choice}>{choice}</option>
      ))}
    </select>
  );
}
