import type { ModuleChoice } from '../../../board/modules/description.ts';
import { settingsIn } from '../../../stimulus/script/write-setup.ts';
import type { Playground } from '../state/playground.ts';
import type { Props } from '../state/session.ts';

const NO_CORNER = 'no corner';
const INTERRUPTED = 'interrupted';

const labelOf = (module?: ModuleChoice) =>
  typeof module === 'object' ? `${module.name ?? module.like} (its file)` : module;

interface PickerProps {
  label: string;
  value?: string;
  choices?: readonly string[];
  onPick(value?: string): void;
}

/** As `--module`, `--bus` and `--corner` do, these override the script's own set-up. */
export function Pickers({ session, playground }: Props & { playground: Playground }) {
  const { module, bus, corners, ...others } = playground.source.value.options;
  // What the flag gave stays on offer, be it a module file or a size that is not listed.
  const flagged = playground.original.options.module;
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
        value={labelOf(module)}
        choices={[...(choices?.modules ?? []), labelOf(flagged) ?? '']}
        onPick={(name) => playground.choose({ module: name === labelOf(flagged) ? flagged : name })}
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
      {settingsIn(others).map(({ name, keyword, value }) => (
        <button
          key={name}
          type="button"
          title="This flag of the command overrides the script. Click to drop it."
          onClick={() => playground.choose({ [name]: undefined })}
        >
          --{keyword} {value} ×
        </button>
      ))}
    </div>
  );
}

function Picker({ label, value = '', choices = [], onPick }: PickerProps) {
  return (
    <label>
      <small>{label}</small>
      <select
        aria-label={label}
        value={value}
        onChange={({ currentTarget }) => onPick(currentTarget.value || undefined)}
      >
        <option value="">as written</option>
        {[...new Set([...choices, value])].filter(Boolean).map((choice) => (
          <option key={choice}>{choice}</option>
        ))}
      </select>
    </label>
  );
}
