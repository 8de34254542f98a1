import type { Builder } from '../hdl/builder.ts';
import { checkModule, defineModule, input, type Module, type Port, type Ports } from '../hdl/module.ts';
import type { Signal } from '../hdl/netlist.ts';
import { HdlError } from '../hdl/site.ts';
import { concat, constant, mux, type Value } from '../hdl/value.ts';
import { drive, Lookahead } from './lookahead.ts';
import { reclock } from './reclock.ts';

/** The edges of `sys_clk` from a change of a pin to the answer: two to synchronise it, and one to act. */
export const LATENCY_CLOCKS = 3;

const CORE = 'sampled';
const SAMPLED = 'Each pin has a whole clock to settle, and a strobe acts on the sample before its own.';

/**
 * The same module with one more input, `sys_clk`, whose rising edge clocks every register and memory.
 * It does what the original would do if its pins changed only at those edges. It keeps its rules only with `rules`.
 */
export function singleClock<P extends Ports>(
  module: Module<P>,
  { rules = false } = {},
): Module<P & { sys_clk: Port<'input'> }> {
  checkModule(module);
  const ports = {
    /** Clocks every flip-flop and RAM. All other inputs are sampled by it. */
    sys_clk: input(1),
    ...module.ports,
  };
  /** Synchronises the pins to `sys_clk`. Inside, `x_next` is what `x` will be after its next edge. */
  return defineModule(module.name, ports, (m, io) => {
    const clock = io.sys_clk;
    const outputs = m.instance<Ports>(CORE, { ...module, name: `${module.name}_${CORE}` }, io);
    for (const [name, output] of Object.entries<Signal>(outputs)) m.assign(io[name], output);

    const [core] = clock.owner.children;
    const taken = core.instances.find((block) => block.find(clock.name));
    if (taken) throw new HdlError(`no single clock: ${taken.path} already has a ${clock.name}`);

    /** Fills with ones as the synchronisers fill. Until then, a pin's first level must not pass for an edge. */
    const filled = m.reg('filled', LATENCY_CLOCKS, { clock, reset: false });
    m.next(filled, concat(filled.bits(LATENCY_CLOCKS - 2, 0), constant(1, 1)));
    const isAwake = m.wire('is_awake', filled.bit(LATENCY_CLOCKS - 1));

    const pins = core.signals.filter(({ direction }) => direction === 'input');
    const samples = pins.map((pin): [Signal, Value] => {
      const { newest, previous } = sample(m, clock.owner.find(pin.name) as Signal, clock);
      drive(pin, previous);
      return [pin, mux(isAwake, newest, previous)];
    });
    if (!rules) for (const block of core.instances) block.rulebook = undefined;
    reclock(core, clock, new Lookahead(new Map(samples)));
  });
}

/** The logic runs on the previous sample, so a strobe takes the data that stood before its edge. */
function sample(m: Builder, pin: Signal, clock: Signal) {
  const stage = (name: string, source: Value) => {
    const register = m.reg(`${pin.name}_${name}`, pin.width, { clock, reset: false });
    m.next(register, source);
    return register;
  };
  const newest = stage('newest', stage('metastable', m.crossing(`${pin.name}_foreign`, pin, 'synchronizer', SAMPLED)));
  return { newest, previous: stage('previous', newest) };
}
