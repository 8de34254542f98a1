import { useComputed } from '@preact/signals';
import { printable } from '../../input/input-error.ts';
import { formatTime } from '../../input/quantities.ts';
import { type Diagnostic, SEVERITIES } from '../../observe/diagnostics.ts';
import type { Failure } from '../../stimulus/input.ts';
import { Panel } from './panel.tsx';
import type { Props } from './state/session.ts';

export function FindingsPanel({ session }: Props) {
  const { diagnostics, failures } = session.recording.value.result;
  const inOrder = SEVERITIES.flatMap((severity) => diagnostics.filter((found) => found.severity === severity));
  const count = failures.length + diagnostics.length;
  return (
    <Panel name="findings" title="Diagnostics" tools={<span class="quiet">{count || 'none'}</span>}>
      <ul class="scrolls">
        {failures.map((failure) => (
          <Failed key={failure} session={session} failure={failure} />
        ))}
        {inOrder.map((diagnostic) => (
          <Found key={diagnostic} session={session} diagnostic={diagnostic} />
        ))}
        {count === 0 && <li class="empty">The monitors found nothing wrong.</li>}
      </ul>
    </Panel>
  );
}

function Found({ session, diagnostic }: Props & { diagnostic: Diagnostic }) {
  const { code, severity, timeNs, line, count, message } = diagnostic;
  const { fromNs, toNs } = session.timeline.run.value;
  const isOutside = timeNs < fromNs || timeNs > toNs;
  const isAtCursor = useComputed(() => session.timeline.cursorNs.value === timeNs).value;
  const place = [
    formatTime(timeNs),
    line && `line ${line}`,
    count > 1 && `${count} times`,
    isOutside && 'not on this page',
  ];
  return (
    <li class={severity}>
      <button type="button" disabled={isOutside} aria-current={isAtCursor} onClick={() => session.goToTraffic(timeNs)}>
        <b>
          {severity} {code}
        </b>
        <span class="quiet">{place.filter(Boolean).join(', ')}</span>
        <p>{printable(message)}</p>
      </button>
    </li>
  );
}

function Failed({ session, failure: { file, line, timeNs, message } }: Props & { failure: Failure }) {
  return (
    <li class="failure">
      <button type="button" onClick={() => session.goTo(timeNs)}>
        <b>failed</b>
        <span class="quiet">{printable([file, line && `line ${line}`].filter(Boolean).join(', '))}</span>
        <p>{message}</p>
      </button>
    </li>
  );
}
