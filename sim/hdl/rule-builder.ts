import type { ClockOptions, RegisterOptions } from './builder.ts';
import { type Instance, Signal } from './netlist.ts';
import { allOf, Rulebook, type RuleOptions } from './rulebook.ts';
import type { Shape } from './shape.ts';
import { HdlError } from './site.ts';
import { checkBody, StatementBuilder } from './statements.ts';
import { sized, type Value } from './value.ts';

/** The part of a module's description that says what must hold of it. */
export abstract class RuleBuilder extends StatementBuilder {
  /** Who gets what is declared: the module, or while rules are being described, their helpers. */
  protected holder: Instance;

  constructor(protected readonly self: Instance) {
    super(self.statements);
    this.holder = self;
  }

  /** What the module promises. */
  assert(name: string, condition: Value, options?: RuleOptions): void {
    this.rulebook.add('assert', name, condition, this.guards, options);
  }

  /** What the module expects of its inputs. A proof takes it as given, and a simulation checks it. */
  assume(name: string, condition: Value, options?: RuleOptions): void {
    this.rulebook.add('assume', name, condition, this.guards, options);
  }

  /** What must be able to happen. */
  cover(name: string, condition: Value, options?: RuleOptions): void {
    this.rulebook.add('cover', name, condition, this.guards, options);
  }

  /** A value as the previous clock edge saw it. A rule that reads it rests until there has been such an edge. */
  past(value: Value, options?: ClockOptions & Pick<RegisterOptions, 'reset'>): Signal {
    const { pasts } = this.rulebook;
    const { width } = sized(value, 'past()');
    const wish = `past_${value instanceof Signal ? value.name : 'value'}`;
    let name = wish;
    for (let count = 2; this.isTaken(name); count++) name = `${wish}_${count}`;
    return this.aside(() => {
      const past = this.reg(name, (value instanceof Signal && value.states) || width, options);
      const valid = this.reg(`${name}_valid`, 1, options);
      this.next(past, value);
      this.next(valid, allOf(this.rulebook.validFlagsOf([value])));
      pasts.set(past, valid);
      return past;
    });
  }

  /** Rules, with any registers and wires of their own. `describe` runs only if someone asks for the rules. */
  rules(describe: () => void): void {
    if (this.isConditional || this.holder !== this.self) {
      throw new HdlError('rules() cannot stand under a condition, or inside rules()');
    }
    checkBody(describe);
    this.rulebook.defer(() => this.aside(describe));
  }

  abstract reg(name: string, shape: Shape, options?: RegisterOptions): Signal;

  protected abstract isTaken(name: string): boolean;

  private get rulebook(): Rulebook {
    this.self.rulebook ??= new Rulebook(this.self);
    return this.self.rulebook;
  }

  private aside<Result>(describe: () => Result): Result {
    const { holder } = this;
    this.holder = this.rulebook.helpers;
    const result = this.within(this.holder.statements, describe);
    this.holder = holder;
    return result;
  }
}
