import type { MonitorContext, Sent } from './context.ts';
import { byteAt, hex } from './wording.ts';

/** `missing-argument`. `takesData` says whether the command that has just arrived wants a data byte after it. */
export function watchArguments(context: MonitorContext, takesData: () => boolean): void {
  let awaiting: { command: Sent; isData: boolean } | undefined;
  const kindOf = (isData: boolean) => (isData ? 'a data byte' : 'a command byte');

  context.onTransfer((sent) => {
    if (sent.isRead || sent.op === 'NONE') return;
    if (awaiting && sent.isData !== awaiting.isData) {
      const { command, isData } = awaiting;
      const explain = () => {
        const fault = `${byteAt(command)} takes ${kindOf(isData)} next, but ${byteAt(sent)} is ${kindOf(!isData)}`;
        const outcome = isData ? 'which cancelled it' : 'so it still waits and will swallow the next command';
        return `${fault}, ${outcome}; send the argument with D/C=${Number(isData)}`;
      };
      context.warn('missing-argument', command.byte, explain, command);
    }
    awaiting = sent.op === 'AWAIT_ARGUMENT' ? { command: sent, isData: takesData() } : undefined;
  });
  context.onRestart(() => {
    awaiting = undefined;
  });
  context.onHostDone(() => {
    if (!awaiting) return;
    const { command, isData } = awaiting;
    const explain = () =>
      `the input ended while ${byteAt(command)} waited for its argument; follow ${hex(command.byte)} with ${kindOf(isData)}`;
    context.warn('missing-argument', command.byte, explain, command);
  });
}
