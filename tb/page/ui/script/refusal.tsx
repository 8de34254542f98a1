import { printable } from '../../../input/input-error.ts';
import type { Fault } from '../../protocol.ts';

/** The command's messages advise its flags. Here there are choosers for three of them, and no way to give the rest. */
function inPageTerms(message: string): string {
  const reworded = message.replace(/give --(module|bus|corner)\b/, 'pick a $1 above');
  const isFlagLeft = / --[a-z]/.test(reworded.replace(/"[^"]*"/g, ''));
  return isFlagLeft ? `${reworded}. The page takes no flags, so save the script and run the command` : reworded;
}

/** Why the script does not run. A click goes to its line. */
export function Refusal({ fault, file, onGo }: { fault: Fault; file: string; onGo(): void }) {
  const isElsewhere = fault.file !== undefined && fault.file !== file;
  const place = [isElsewhere && fault.file, fault.line && `line ${fault.line}`].filter(Boolean).join(', ');
  return (
    <div class="fault" role="alert">
      <button type="button" disabled={isElsewhere || !fault.line} onClick={onGo}>
        {printable([place, inPageTerms(fault.message)].filter(Boolean).join(': '))}
      </button>
    </div>
  );
}
