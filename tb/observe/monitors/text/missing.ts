import { decoderFor } from '../../../board/glass/characters.ts';
import type { Frame } from '../../../board/glass/frame.ts';
import type { Effect } from '../causes.ts';
import type { MonitorContext, Sent } from '../context.ts';
import type { Moment } from '../wording.ts';

const LONGEST_QUOTE = 20;
/** Of one kind. A later fault may turn out to explain some of them, but hardly all. */
const MOST_KEPT = 8;

export const isLit = ({ pixels }: Frame) => pixels.some((row) => row.includes('#'));

export const countDistinct = (transfers: readonly Sent[]) => new Set(transfers.map(({ byte }) => byte)).size;

/** The bytes as the selected font would have shown them. */
export function quoted({ board }: MonitorContext, transfers: readonly Sent[]): string {
  const characterOf = decoderFor(board);
  const text = transfers.slice(0, LONGEST_QUOTE).map(({ byte }) => characterOf(byte));
  return `"${text.join('')}${transfers.length > LONGEST_QUOTE ? '…' : ''}"`;
}

export interface MissingText {
  when: Moment;
  fault: string;
  cure: string;
  /** Makes it a note: a sentence on what else a driver may mean by these bytes. */
  doubt?: string;
}

/** `text-not-shown`, or `nothing-shown` if nothing else is on the glass either. */
export function tellOfMissingText(context: MonitorContext, frame: Frame, cause: string, text: MissingText): void {
  const { when, fault, cure, doubt } = text;
  if (doubt) context.note('text-not-shown', cause, () => `it seems that ${fault}. ${doubt}; otherwise, ${cure}.`, when);
  else if (isLit(frame)) context.warn('text-not-shown', cause, () => `${fault}; ${cure}`, when);
  else context.warn('nothing-shown', cause, () => `the glass is dark, because ${fault}; ${cure}`, when);
}

/** Transfers that may be text gone astray. Only the end of the run shows which are, so a few of each kind are kept. */
export class Suspects<Suspect extends { when: Moment }> {
  private readonly byKind = new Map<string, Suspect[]>();

  constructor(
    private readonly context: MonitorContext,
    private readonly effect: Effect,
  ) {}

  /** Those that no other fault explains, oldest first. */
  get all(): Suspect[] {
    return this.unexplained([...this.byKind.values()].flat()).sort((one, other) => one.when.timeNs - other.when.timeNs);
  }

  add(kind: string, suspect: Suspect): void {
    const kept = this.unexplained(this.byKind.get(kind) ?? []);
    this.byKind.set(kind, [...kept, suspect].slice(0, MOST_KEPT));
  }

  private unexplained(suspects: Suspect[]): Suspect[] {
    return suspects.filter(({ when }) => !this.context.causes.explain(this.effect, when.timeNs));
  }
}

/** The first that is certain, or else the first. */
export const likeliestOf = (texts: MissingText[]) => texts.find(({ doubt }) => !doubt) ?? texts.at(0);
