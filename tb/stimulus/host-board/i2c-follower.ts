import type { I2cTarget } from '../../bench/hosts/i2c-host.ts';

const ACKNOWLEDGE = 8;

/** Puts I²C targets on two wires that a host moves edge by edge. They change SDA as SCL falls. */
export class I2cFollower {
  pullsSda = false;
  private scl = true;
  private sda = true;
  private phase: 'idle' | 'address' | 'write' | 'read' = 'idle';
  private target?: I2cTarget;
  /** The rises of SCL in this byte, and the levels that they found, the acknowledge too. */
  private count = 0;
  private heard = 0;
  private sending = 0;

  constructor(private readonly call: (address: number) => I2cTarget | undefined) {}

  /** Takes the host's own levels. If both have changed, SDA did so while SCL was low. */
  follow(scl: boolean, hostSda: boolean): void {
    const sda = hostSda && !this.pullsSda;
    if (scl && this.scl && sda !== this.sda) {
      this.phase = sda ? 'idle' : 'address';
      this.count = 0;
    } else if (scl && !this.scl) {
      this.heard = (this.heard << 1) | Number(sda);
      this.count++;
    } else if (!scl && this.scl && this.phase !== 'idle') this.pullsSda = this.pullsNextBit();
    this.scl = scl;
    this.sda = hostSda && !this.pullsSda;
  }

  /** What has been heard was no I²C. */
  forget(): void {
    this.phase = 'idle';
  }

  private pullsNextBit(): boolean {
    if (this.count === ACKNOWLEDGE) return this.acknowledges(this.heard & 0xff);
    if (this.count > ACKNOWLEDGE) this.beginByte();
    return this.phase === 'read' && !((this.sending << this.count) & 0x80);
  }

  private acknowledges(byte: number): boolean {
    if (this.phase === 'address') this.target = this.call(byte >> 1);
    else if (this.phase === 'write') this.target?.write(byte);
    return this.phase !== 'read' && this.target !== undefined;
  }

  private beginByte(): void {
    const { target, heard } = this;
    this.count = 0;
    if (!target || heard & 1) this.phase = 'idle';
    else if (this.phase === 'address') this.phase = heard & 2 ? 'read' : 'write';
    if (target && this.phase === 'read') this.sending = target.read();
  }
}
