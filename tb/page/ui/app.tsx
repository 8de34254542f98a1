import { printable } from '../../input/input-error.ts';
import { formatTime } from '../../input/quantities.ts';
import { classes } from './browser.ts';
import { ChipPanel } from './chip-panel.tsx';
import { FindingsPanel } from './findings-panel.tsx';
import { GlassPanel } from './glass-panel.tsx';
import { KEY_HELP } from './keys.ts';
import { LogPanel } from './log-panel.tsx';
import { ScriptPanel } from './script/script-panel.tsx';
import type { Props } from './state/session.ts';
import { Transport } from './transport.tsx';
import { WavesPanel } from './waves/waves-panel.tsx';

const USUAL_COLUMNS = 20;

export function App({ session }: Props) {
  const { playground } = session;
  const { columns } = session.recording.value.geometry;
  return (
    <>
      <Heading session={session} />
      <main class={classes({ 'has-script': playground, 'has-wide-glass': columns > USUAL_COLUMNS })}>
        <GlassPanel session={session} />
        <Transport session={session} />
        <FindingsPanel session={session} />
        <LogPanel session={session} />
        {playground && <ScriptPanel session={session} playground={playground} />}
        <WavesPanel session={session} />
        <ChipPanel session={session} />
      </main>
    </>
  );
}

function Heading({ session }: Props) {
  const { result, excerpt } = session.recording.value;
  const fault = session.simulation.fault.value;
  const warnings = result.diagnostics.filter(({ severity }) => severity === 'warning').length;
  const isWhole = excerpt.fromNs === 0 && excerpt.toNs === result.timeNs;
  const part = `${formatTime(excerpt.fromNs)} to ${formatTime(excerpt.toNs)} of `;
  return (
    <header>
      <h1>{printable(session.page.file)}</h1>
      {!result.ok && <span class="verdict failure">failed</span>}
      {warnings > 0 && <span class="verdict warning">{warnings === 1 ? '1 warning' : `${warnings} warnings`}</span>}
      {result.ok && warnings === 0 && <span class="verdict passed">passed</span>}
      <span class="quiet">
        {[`${result.module} on ${result.bus}`, ...(excerpt.setup.corners ?? [])].join(', ')}, {isWhole || part}
        {formatTime(result.timeNs)}
      </span>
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
