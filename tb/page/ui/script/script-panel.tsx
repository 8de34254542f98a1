import { effect, useComputed } from '@preact/signals';
import { useEffect, useRef } from 'preact/hooks';
import { formatTime } from '../../../input/quantities.ts';
import { saveFile } from '../browser.ts';
import { Panel } from '../panel.tsx';
import type { Playground } from '../state/playground.ts';
import type { Props, Session } from '../state/session.ts';
import { Editor, type Remark } from './editor.ts';
import { Pickers } from './pickers.tsx';
import { Refusal } from './refusal.tsx';

export function ScriptPanel({ session, playground }: Props & { playground: Playground }) {
  const holder = useRef<HTMLDivElement>(null);
  const editor = useRef<Editor | undefined>(undefined);
  const [fault, progressNs] = [playground.fault.value, playground.progressNs.value];
  const runningLine = useComputed(() => {
    const { line } = session.log.value.entry(session.navigator.entry.value);
    return playground.fault.value || !session.knowsLines ? undefined : line;
  });

  useEffect(() => {
    const made = new Editor(holder.current as Element, playground.source.value.text, {
      edit: (text) => playground.edit(text),
      lineNumber: (line) => session.knowsLines && session.navigator.goToEntry(session.log.value.lastUpToLine(line)),
    });
    editor.current = made;
    effect(() => made.remark(remarksOf(session, playground)));
    effect(() => made.markRunning(runningLine.value));
  }, []);

  const save = () => saveFile(session.fileName('oled'), playground.save());
  const tools = (
    <>
      {progressNs === undefined ? (
        <span class="quiet">runs as you type</span>
      ) : (
        <>
          <span class="quiet">{progressNs > 0 && formatTime(progressNs)}</span>
          <button type="button" onClick={() => playground.stop()}>
            Stop
          </button>
        </>
      )}
      <button type="button" onClick={save}>
        Save script
      </button>
    </>
  );
  return (
    <Panel name="script" title="Script" tools={tools} isBusy={progressNs !== undefined}>
      <Pickers session={session} playground={playground} />
      <div ref={holder} class="editor" />
      {fault && <Refusal fault={fault} file={playground.file} onGo={() => editor.current?.focusOn(fault.line)} />}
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
