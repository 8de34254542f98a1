import { defaultKeymap, history, historyKeymap } from '@codemirror/commands';
import { setDiagnostics } from '@codemirror/lint';
import { StateEffect, StateField } from '@codemirror/state';
import { Decoration, EditorView, keymap, lineNumbers } from '@codemirror/view';
import { scriptLanguage } from './language.ts';

export interface Remark {
  line?: number;
  severity: 'error' | 'warning' | 'info';
  message: string;
}

/** Takes the place at which the line starts. */
const markRunning = StateEffect.define<number | undefined>();
const RUNNING = Decoration.line({ class: 'running' });

const runningLine = StateField.define({
  create: () => Decoration.none,
  update(marks, { effects, changes }) {
    const effect = effects.find((known) => known.is(markRunning));
    if (!effect) return marks.map(changes);
    return Decoration.set(effect.value === undefined ? [] : [RUNNING.range(effect.value)]);
  },
  provide: (field) => EditorView.decorations.from(field),
});

/** The script's text. Tab is left to the browser, so that the keyboard can leave it. */
export class Editor {
  private readonly view: EditorView;

  constructor(parent: Element, doc: string, on: { edit(text: string): void; lineNumber(line: number): void }) {
    const click = ({ state }: EditorView, { from }: { from: number }) => {
      on.lineNumber(state.doc.lineAt(from).number);
      return true;
    };
    this.view = new EditorView({
      parent,
      doc,
      extensions: [
        lineNumbers({ domEventHandlers: { click } }),
        history(),
        keymap.of([...defaultKeymap, ...historyKeymap]),
        scriptLanguage,
        runningLine,
        EditorView.contentAttributes.of({ 'aria-label': 'Text of the script' }),
        EditorView.updateListener.of(({ docChanged, state }) => docChanged && on.edit(state.doc.toString())),
      ],
    });
    new ResizeObserver(() => this.showCaret()).observe(parent);
  }

  remark(remarks: Remark[]): void {
    const placed = remarks.flatMap(({ line, ...remark }) => {
      const found = this.lineAt(line);
      return found ? { ...remark, from: found.from, to: found.to } : [];
    });
    this.view.dispatch(setDiagnostics(this.view.state, placed));
  }

  /** It does not scroll the text from under someone who is typing. */
  markRunning(line?: number): void {
    const from = this.lineAt(line)?.from;
    const { view } = this;
    view.dispatch({ effects: markRunning.of(from) });
    if (from === undefined || view.hasFocus) return;
    // The editor's own scrolling would move the whole page too.
    const [{ top, bottom }, { scrollTop, clientHeight }] = [view.lineBlockAt(from), view.scrollDOM];
    if (top < scrollTop || bottom > scrollTop + clientHeight) view.scrollDOM.scrollTop = top - clientHeight / 2;
  }

  focusOn(line?: number): void {
    this.view.focus();
    this.view.dispatch({ selection: { anchor: this.lineAt(line)?.from ?? 0 }, scrollIntoView: true });
  }

  /** An error's box takes its room from the text. */
  private showCaret(): void {
    if (this.view.hasFocus) this.view.dispatch({ scrollIntoView: true });
  }

  private lineAt(line = 0) {
    const { doc } = this.view.state;
    return line >= 1 && line <= doc.lines ? doc.line(line) : undefined;
  }
}
