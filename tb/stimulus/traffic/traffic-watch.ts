/** The diagnostics for a host that is not ours, so that it may be wired otherwise than the user said, or hung. */

import type { Bench } from '../../bench/bench.ts';
import { PIN, type PinName } from '../../board/pins.ts';
import { addressFlagOf, stoppedShort } from '../../observe/connector-advice.ts';
import { reach } from '../../observe/diagnostics.ts';
import { isLit } from '../../observe/monitors/text/missing.ts';
import { hex } from '../../observe/monitors/wording.ts';
import type { Connections } from '../pin-map.ts';
import { flagsFor, guessWiring, MOST_CALLED, missingAdapter } from './guess.ts';
import { holdsStartUp, likelihoodOf, type Written } from './likelihood.ts';
import { byName, type Guess, type LineRecord } from './line-record.ts';

export interface WatchedHost {
  /** As a sentence begins with it: `the firmware`. */
  name: string;
  /** The line of each connected pin, under the name that it has in the record. */
  wiring: Connections;
  /** The addresses of the board's other I²C chips, whose traffic says nothing of the module. */
  devices?: number[];
  /** Asked only if something is amiss. */
  lines(): LineRecord;
  /** What to try if the lines do not explain a silence. */
  advice(): string;
}

const MOST_JUDGED = 200;
const FEWEST_JUDGED = 8;
/** Bytes are taken for noise below the first, and another reading for the true one above the second. */
const LIKELIHOOD = { noise: 0.6, driver: 0.8 };
/** Two data pins that have changed places leave much of a text as letters, so the true reading is only this much better. */
const CLEAR_LEAD = 0.15;

/** Make one before the host starts, and call `judge` when it has ended. */
export class TrafficWatch {
  private readonly written: Written[] = [];
  private hasRead = false;
  private hasText = false;
  private everHigh = 0;
  private everLow = 0;

  constructor(
    private readonly bench: Bench,
    private readonly host: WatchedHost,
  ) {
    const { board } = bench;
    board.onPins((before, after) => {
      this.everHigh |= before & after;
      this.everLow |= ~before & ~after;
    });
    board.onTransfer((transfer) => {
      this.hasText ||= transfer.op === 'WRITE_RAM' && board.chip.pointer().ram !== 'CGRAM';
      if (transfer.isRead) this.hasRead = true;
      else if (this.written.length < MOST_JUDGED) this.written.push(transfer);
    });
  }

  judge(): void {
    const { bench, written } = this;
    if (written.length > 0) this.judgeWiring();
    else if (!this.hasRead || this.blockers().length > 0 || this.betterWiring(0)) {
      bench.diagnostics.raise('no-traffic', 0, () => this.silence());
    }
  }

  /** For a host whose whole work is to show something: dark glass that nothing else explains means that it hangs. */
  expectText(): void {
    const { bench, host } = this;
    bench.lastJudge = (frame) => {
      if (this.hasText || isLit(frame) || reach(bench.diagnostics.all, 'warning')) return;
      bench.diagnostics.raise('nothing-shown', 0, () => {
        return `the glass is dark, because ${host.name} reached the module, but sent no text. ${host.advice()}`;
      });
    };
  }

  /** A strobe or a clock on the wrong line gives noise, or next to nothing. */
  private judgeWiring(): void {
    const { bench, host, written } = this;
    // After a reset of the host, noise may also come of a chip that is out of step.
    const guess = bench.board.isWarm || holdsStartUp(written) ? undefined : this.betterWiring(likelihoodOf(written));
    if (!guess) return;
    bench.diagnostics.raise('wrong-wiring', 0, () => {
      return `the module got noise, and not what ${host.name} seems to send; its pins fit ${flagsFor(guess)}`;
    });
  }

  /** `own` is the likelihood of the bytes under the wiring that was given. */
  private betterWiring(own: number): Guess | undefined {
    const isSound = own >= LIKELIHOOD.driver && this.written.length >= FEWEST_JUDGED;
    if (this.bench.board.connector.bus === 'i2c' || isSound) return undefined;
    const guess = guessWiring(this.host.lines().trace());
    return guess && this.contradicts(guess, own) ? guess : undefined;
  }

  private contradicts(guess: Guess, own: number): boolean {
    const { map, likelihood } = guess;
    if (likelihood !== undefined) {
      if (likelihood < LIKELIHOOD.driver) return false;
      // Text alone, as in a recording that begins late, may read better in a wrong order of the data pins.
      const strobe = map.e ? 'e' : 'rw';
      if (likelihood >= own + CLEAR_LEAD) return !this.fits(guess, guess.hasStartUp ? undefined : ['rs', strobe]);
      return this.written.length < FEWEST_JUDGED && !this.fits(guess, [strobe]);
    }
    // A serial bus is told by its shape alone, and may be another chip's. It counts if it takes a line of ours.
    const { sclk, sdi, e = this.host.wiring.rw } = this.host.wiring;
    const takes = (line?: string, asWhat?: string) =>
      line !== undefined && line !== asWhat && Object.values(map).includes(line);
    return own < LIKELIHOOD.noise && (takes(sclk ?? e, map.sclk) || takes(sdi, map.sdi));
  }

  private silence(): string {
    const { host } = this;
    const trace = host.lines().trace();
    const names = trace.lines.toSorted(byName).map(({ name }) => name);
    const moved = names.length > 0 ? `The pins that moved are ${names.join(', ')}` : 'No pin moved';
    const guess = guessWiring(trace);
    const fit = guess ? this.adviceFor(guess) : [];
    const advice = fit.length > 0 ? fit : this.blockers();
    if (advice.length === 0) advice.push(host.advice());
    return [`${host.name} gave the module no byte on the bus ${this.bench.board.connector.bus}`, moved, ...advice].join(
      '. ',
    );
  }

  /** Connected pins that shut out every write. */
  private blockers(): string[] {
    const { wiring } = this.host;
    const stuck: [PinName, string, number][] = [
      ['cs', 'high', this.everLow],
      ['res', 'low', this.everHigh],
      ['rw', 'high', this.bench.board.bus.startsWith('6800') ? this.everLow : PIN.rw],
    ];
    return stuck
      .filter(([pin, , seen]) => wiring[pin] && (this.everHigh | this.everLow) !== 0 && !(seen & PIN[pin]))
      .map(
        ([pin, level]) =>
          `The pin ${pin} (${wiring[pin]}) stays ${level}; if it is not wired so, give --map ${pin}=none`,
      );
  }

  private adviceFor(guess: Guess): string[] {
    const { board } = this.bench;
    const { bus, address: own } = board.connector;
    const { addresses = [own] } = guess;
    if (addresses.length > 0 && addresses.every((address) => this.host.devices?.includes(address))) return [];
    const missing = missingAdapter(guess, board);
    if (missing) return [missing];
    if (guess.bus !== bus && !board.module.buses.includes(guess.bus)) {
      return [`They fit ${flagsFor(guess)}, but ${board.module.name} has no such bus; choose another --module`];
    }
    if (guess.bus !== bus || !this.fits(guess)) return [`They fit ${flagsFor(guess)}`];
    const reached = stoppedShort(board);
    if (addresses.includes(own)) return reached ? [reached, this.host.advice()] : [];
    const called = addresses.slice(0, MOST_CALLED).map((address) => hex(address));
    const cure = `the module is at ${hex(own)}; see ${addressFlagOf(board)}`;
    return [`They carry I²C to ${called.join(', ')}, and ${cure}`];
  }

  private fits({ map }: Guess, pins = Object.keys(map) as PinName[]): boolean {
    return pins.every((pin) => (this.host.wiring[pin] ?? 'none') === map[pin]);
  }
}
