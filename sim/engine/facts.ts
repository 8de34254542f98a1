import type { Word, Words } from './words.ts';

/** What is known to hold inside a branch, and words made simpler by it. */
export class Facts {
  private readonly simplified: Map<Word, Word>;

  constructor(
    private readonly words: Words,
    private readonly known = new Map<Word, Word>(),
    private readonly support = 0n,
  ) {
    this.simplified = new Map(known);
  }

  /** These facts, and that a one-bit word has a value. */
  given(condition: Word, holds: boolean): Facts {
    const known = new Map(this.known);
    const learn = (word: Word, value: boolean) => {
      const { op, args } = word;
      known.set(word, this.words.constant(Number(value)));
      if (op === 'eq' && value && args[1].op === 'constant') known.set(args[0], args[1]);
      if (isNot(word)) learn(args[0], !value);
      if (isGate(word) && value === (op === 'and')) for (const arg of args) learn(arg, value);
    };
    learn(condition, holds);
    return new Facts(this.words, known, this.support | condition.support);
  }

  simplify(word: Word): Word {
    if (!(word.support & this.support)) return word;
    let simple = this.simplified.get(word);
    if (!simple) {
      const args = word.args.map((arg) => this.simplify(arg));
      simple = args.some((arg, at) => arg !== word.args[at]) ? this.words.remake(word, args) : word;
      simple = this.known.get(simple) ?? simple;
      this.simplified.set(word, simple);
    }
    return simple;
  }
}

const isLogic = ({ args }: Word) => args.length === 2 && args.every(({ mask }) => mask === 1);
export const isGate = (word: Word) => (word.op === 'and' || word.op === 'or') && isLogic(word);
export const isNot = (word: Word) => word.op === 'xor' && isLogic(word) && word.args[1].op === 'constant';
