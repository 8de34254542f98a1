import { printable } from '../../input/input-error.ts';
import { formatTime } from '../../input/quantities.ts';
import { KEY_HELP } from './keys.ts';
import type { Props } from './state/session.ts';

export function Heading({ session }: Props) {
  const { result, excerpt } = session.recording.value;
  const { playground } = session;
  const fault = session.simulation.fault.value ?? playground?.simulation.fault.value;
  const isWhole = excerpt.fromNs === 0 && excerpt.toNs === result.timeNs;
  const part = `${formatTime(excerpt.fromNs)} to ${formatTime(excerpt.toNs)} of `;
  return (
    <header>
      <h1>{printable(session.page.file)}</h1>
      <Verdict session={session} />
      <span class="quiet">
        {playground?.fault.value && 'The last run is still on show: '}
        {[`${result.module} on ${result.bus}`, ...(excerpt.setup.corners ?? [])].join(', ')}, {isWhole || part}
        {formatTime(result.timeNs)}
      </span>
      {session.page.isChecked && (
        <span>This is the ordinary run. The verdict of check on the corners is not here.</span>
      )}
      <details class="keys">
        <summary>Keys</summary>
        <dl>
          {KEY_HELP.map(([keys, effect]) => (
            <div key={keys}>
              <dt>
                {keys.split(' ').map((key) => (
                  <kbd key={key}>{key}</kbd>
                ))}
              </dt>
              <dd>{effect}</dd>
            </div>
          ))}
        </dl>
      </details>
      {fault && (
        <p class="fault" role="alert">
          The simulator has stopped: {fault}
        </p>
      )}
    </header>
  );
}

/** That of the script as it now stands, which has none while it runs or is refused. */
function Verdict({ session: { recording, playground } }: Props) {
  if (playground?.progressNs.value !== undefined) return <span class="verdict note">running</span>;
  if (playground?.fault.value) return <span class="verdict failure">no result</span>;
  const { ok, diagnostics } = recording.value.result;
  const warnings = diagnostics.filter(({ severity }) => severity === 'warning').length;
  return (
    <>
      {!ok && <span class="verdict failure">failed</span>}
      {warnings > 0 && <span class="verdict warning">{warnings === 1 ? '1 warning' : `${warnings} warnings`}</span>}
      {ok && warnings === 0 && <span class="verdict passed">passed</span>}
    </>
  );
}
