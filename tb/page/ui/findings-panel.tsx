import { useComputed } from '@preact/signals';
import { printable } from '../../input/input-error.ts';
import { formatTime } from '../../input/quantities.ts';
import type { Failure } from '../../stimulus/input.ts';
import { lastBy } from '../../stimulus/recording/times.ts';
import { Panel } from './panel.tsx';
import type { Finding } from './state/findings.ts';
import type { Props } from './state/session.ts';
import { clamp } from './state/timeline.ts';
import { Stepper } from './stepper.tsx';

const ELSEWHERE = 'not on this page';
const listed = (parts: unknown[]) => printable(parts.filter(Boolean).join(', '));

export function FindingsPanel({ session }: Props) {
  const [{ failures }, findings] = [session.recording.value.result, session.findings.value];
  const count = failures.length + findings.length;
  return (
    <Panel name="findings" title="Diagnostics" tools={<span class="quiet">{count || 'none'}</span>}>
      <ul class="scrolls">
        {failures.map((failure) => (
          <Failed key={failure} session={session} failure={failure} />
        ))}
        {findings.map((finding) => (
          <Found key={finding} session={session} finding={finding} />
        ))}
        {count === 0 && <li class="empty">The monitors found nothing wrong.</li>}
      </ul>
    </Panel>
  );
}

function Found({ session: { timeline, navigator }, finding }: Props & { finding: Finding }) {
  const { code, severity, timeNs, timesNs, line, count, message } = finding;
  const last = () => lastBy(timesNs, timeline.cursorNs.value);
  /** Which occurrence is at the cursor, counted from 1; else 0. */
  const number = useComputed(() => (timesNs[last()] === timeline.cursorNs.value ? last() + 1 : 0)).value;
  const goTo = (place: number) => navigator.goToTraffic(timesNs[clamp(place, 0, timesNs.length - 1)]);
  const isElsewhere = timesNs.length === 0;
  const place = [
    `${count > 1 ? `${count} times from ` : ''}${formatTime(timeNs)}`,
    line && `line ${line}`,
    isElsewhere && ELSEWHERE,
  ];
  return (
    <li class={severity} aria-current={number > 0}>
      {timesNs.length > 1 && (
        <Stepper unit="occurrence" onStep={(direction) => goTo(last() + (direction < 0 && !number ? 0 : direction))}>
          <span title="Its occurrences on this page">
            {number || '–'}/{timesNs.length}
          </span>
        </Stepper>
      )}
      <button type="button" disabled={isElsewhere} onClick={() => goTo(0)}>
        <b>
          {severity} {code}
        </b>
        <span class="quiet">{listed(place)}</span>
        <p>{printable(message)}</p>
      </button>
    </li>
  );
}

/** A statement fails as it looks at the glass. A text of `--expect` has no line, and the time of its nearest screen. */
function Failed({ session: { timeline, navigator }, failure }: Props & { failure: Failure }) {
  const { file, line, timeNs, message } = failure;
  const isElsewhere = timeNs < timeline.run.value.fromNs || timeNs > timeline.run.value.toNs;
  const go = () => (line ? navigator.goTo(timeNs) : navigator.goToPicture(timeNs));
  return (
    <li class="failure">
      <button type="button" disabled={isElsewhere} onClick={go}>
        <b>failed</b>
        <span class="quiet">
          {listed([formatTime(timeNs), file, line && `line ${line}`, isElsewhere && ELSEWHERE])}
        </span>
        <p>{message}</p>
      </button>
    </li>
  );
}
