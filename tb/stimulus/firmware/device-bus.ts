import type { HostBoard } from '../host-board/host-board.ts';
import { I2cFollower } from '../host-board/i2c-follower.ts';
import type { Mcu, Pad } from './mcus/mcu.ts';
import { bitOfPad, hasBit, type Outputs } from './pad-bits.ts';

/** Two pads on which the chips of `--device` listen. With no such chip, it still learns whom the firmware calls. */
export class DeviceBus {
  /** A device brings its own resistors. */
  readonly pulledUp: Pad[];
  private readonly follower: I2cFollower;

  /** The module's I²C wires, and those of the TWI unless they serve the module. */
  static allOn({ busPads }: Mcu, hostBoard: HostBoard): DeviceBus[] {
    const { wiring } = hostBoard.plan;
    const [scl, sda] = [wiring.get('scl'), wiring.get('sda')];
    const buses = scl === undefined || sda === undefined ? [] : [new DeviceBus(hostBoard, scl, sda, true)];
    const isTwiFree = ![...wiring.values()].some((pad) => pad === busPads.scl || pad === busPads.sda);
    return isTwiFree ? [...buses, new DeviceBus(hostBoard, busPads.scl, busPads.sda, false)] : buses;
  }

  private constructor(
    { devices, plan }: HostBoard,
    private readonly scl: Pad,
    private readonly sda: Pad,
    readonly isModules: boolean,
  ) {
    this.follower = new I2cFollower(devices.call);
    this.pulledUp = isModules || plan.devices.length > 0 ? [scl, sda] : [];
  }

  /** Returns whether a device pulls SDA low. */
  follow({ driven, high }: Outputs): boolean {
    const { follower, scl, sda } = this;
    // Pads that are driven high, with nothing known to be on them, do other work.
    if (this.pulledUp.length === 0 && hasBit(driven, sda) && hasBit(high, sda)) follower.forget();
    else follower.follow(hasBit(high, scl) || !hasBit(driven, scl), hasBit(high, sda) || !hasBit(driven, sda));
    return follower.pullsSda;
  }

  /** A port's inputs, as the resistors and the devices leave them. */
  sense(port: number, levels: number): number {
    let sensed = levels;
    for (const pad of this.pulledUp) if (pad >> 3 === port) sensed |= bitOfPad(pad);
    return this.follower.pullsSda && this.sda >> 3 === port ? sensed & ~bitOfPad(this.sda) : sensed;
  }
}
