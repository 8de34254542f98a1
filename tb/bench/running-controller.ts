import { Oscillator } from '../../sim/oscillator.ts';
import type { Board } from '../board/board.ts';
import { CONTROLLER, type ControllerWiring } from '../board/controller.ts';
import { PIN } from '../board/pins.ts';
import { restingLevels } from '../board/wiring.ts';
import { InputError, quote } from '../input/input-error.ts';
import type { Diagnostics } from '../observe/diagnostics.ts';

/** Clocks the controller on a board for as long as time passes, and carries its pins to the connector. */
export class RunningController {
  private readonly clock = new Oscillator();
  private readonly setClock: (level: number) => void;
  private readonly readPins: () => number;
  private readonly mask: number;
  private level = 0;
  private moved = 0;
  private hasWritten = false;
  private hasStopped = false;

  constructor(
    private readonly board: Board,
    private readonly wiring: ControllerWiring,
  ) {
    const { clockHz, inputs = {} } = wiring.options;
    this.setClock = board.simulator.driver(`${CONTROLLER}_clk`);
    this.readPins = board.simulator.reader(`${CONTROLLER}_pins`);
    this.mask = wiring.mask;
    board.drive(restingLevels(board.connector.bus, this.mask));
    this.set(inputs);

    board.onPins((before, after) => {
      this.moved |= before ^ after;
    });
    board.onTransfer(({ isRead }) => {
      this.hasWritten ||= !isRead;
    });
    this.clock.tune(clockHz, board.timeNs);
    board.at(this.clock.nextEdgeNs, this.edge);
  }

  set(inputs: Record<string, number | bigint>): void {
    const { design } = this.wiring.options;
    for (const [name, level] of Object.entries(inputs)) {
      if (!this.wiring.inputs.includes(name)) throw new InputError(`${design.name} has no free input ${quote(name)}`);
      const port = `${CONTROLLER}_input_${name}`;
      const { width } = this.board.simulator.signal(port);
      const fits = (typeof level === 'bigint' || Number.isSafeInteger(level)) && BigInt(level) >> BigInt(width) === 0n;
      if (!fits) throw new InputError(`${level} does not fit the ${width} bits of ${design.name}.${name}`);
      this.board.simulator.set({ [port]: level });
    }
    this.carryPins();
  }

  /** Stops its clock, and says so if it never wrote. */
  stop(diagnostics: Diagnostics): void {
    const { board, moved } = this;
    this.hasStopped = true;
    if (this.hasWritten) return;
    diagnostics.raise('no-traffic', 0, () => {
      const names = board.pinNames.filter((pin) => moved & PIN[pin]);
      const pins = names.length > 0 ? `The pins that moved are ${names.join(', ')}` : 'No pin moved';
      return `the controller gave the module no byte on the bus ${board.connector.bus}. ${pins}. Check its inputs, and that the bench waits long enough`;
    });
  }

  private readonly edge = (): void => {
    if (this.hasStopped) return;
    this.level ^= 1;
    this.setClock(this.level);
    this.carryPins();
    this.clock.pass(1);
    this.board.at(this.clock.nextEdgeNs, this.edge);
  };

  private carryPins(): void {
    const { board, mask } = this;
    const word = (board.hostPins & ~mask) | (this.readPins() & mask);
    if (word !== board.hostPins) board.drive(word);
  }
}
