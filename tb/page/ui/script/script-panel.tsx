import { effect, useComputed } from '@preact/signals';
import { useEffect, useRef } from 'preact/hooks';
import { printable } from '../../../input/input-error.ts';
import { formatTime } from '../../../input/quantities.ts';
import { saveFile } from '../browser.ts';
import { Panel } from '../panel.tsx';
import type { Playground } from '../state/playground.ts';
import type { Props, Session } from '../state/session.ts';
import { Editor, type Remark } from './editor.ts';
import { Pickers } from './pickers.tsx';

export function ScriptPanel({ session, playground }: Props & { playground: Playground }) {
  const holder = useRef<HTMLDivElement>(null);
  const editor = useRef<Editor | undefined>(undefined);
  const [fault, progressNs] = [playground.fault.value, playground.progressNs.value];
  const runningLine = useComputed(() => {
    const { line } = session.log.value.entry(session.entry.value);
    return playground.fault.value || !session.knowsLines ? undefined : line;
  });

  useEffect(() => {
    const made = new Editor(holder.current as Element, playground.source.value.text, {
      edit: (text) => playground.edit(text),
      lineNumber: (line) => session.knowsLines && session.goToEntry(session.log.value.lastUpToLine(line)),
    });
    editor.current = made;
    effect(() => made.remark(remarksOf(session, playground)));
    effect(() => made.markRunning(runningLine.value));
  }, []);

  const save = () => saveFile(playground.file, new Blob([playground.source.value.text]));
  const tools = (
    <>
      <span class="quiet">{progressNs === undefined ? 'runs as you type' : `running: ${formatTime(progressNs)}`}</span>
      <button type="button" onClick={save}>
        Save script
      </button>
    </>
  );
  const isElsewhere = fault?.file !== undefined && fault.file !== playground.file;
  const place = [isElsewhere && fault.file, fault?.line && `line ${fault.line}`].filter(Boolean).join(', ');
  return (
    <Panel name="script" title="Script" tools={tools} isBusy={progressNs !== undefined}>
      <Pickers session={session} playground={playground} />
      <div ref={holder} class="editor" />
      {fault && (
        <div class="fault" role="alert">
          <button
            type="button"
            disabled={isElsewhere || !fault.line}
            onClick={() => editor.current?.focusOn(fault.line)}
          >
            {printable(place ? `${place}: ${fault.message}` : fault.message)}
          </button>
          <small>The page still shows the last run.</small>
        </div>
      )}
    </Panel>
  );
}

function remarksOf(session: Session, { fault, file }: Playground): Remark[] {
  if (fault.value) return fault.value.file === file ? [{ ...fault.value, severity: 'error' }] : [];
  const { failures, diagnostics } = session.recording.value.result;
  const failed = failures
    .filter((failure) => !failure.file)
    .map((failure): Remark => ({ ...failure, severity: 'error' }));
  const found = (session.knowsLines ? diagnostics : []).map(({ line, severity, code, message }): Remark => {
    return { line, severity: severity === 'note' ? 'info' : severity, message: `${code}: ${message}` };
  });
  return [...failed, ...found];
}
