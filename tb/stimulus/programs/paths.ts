/** What a program finds in /dev, /sys and /proc: our devices and their descriptions, and never a real bus. */
import { lstatSync, mkdirSync, readdirSync, readlinkSync, realpathSync, symlinkSync, writeFileSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { attempt } from './attempt.ts';
import { DEVICE_NAME } from './devices/devices.ts';
import { SPI_BUFFER_BYTES } from './devices/spidev.ts';

/** A GPIO chip has the status of /dev/full, whose numbers libgpiod compares with sysfs. */
const GPIO_NODE = { path: '/dev/full', numbers: '1:7' };
const LISTED_DEVICES = ['gpiochip0', 'i2c-1', 'spidev0.0', 'spidev0.1'];

const DESCRIPTIONS: Record<string, string | Buffer> = {
  '/sys/bus/gpio/devices/gpiochip0/dev': `${GPIO_NODE.numbers}\n`,
  '/sys/class/i2c-dev/i2c-1/name': 'oled-rtl\n',
  '/sys/module/spidev/parameters/bufsiz': `${SPI_BUFFER_BYTES}\n`,
  '/proc/device-tree/model': 'Raspberry Pi 4 Model B Rev 1.1\0',
  '/proc/device-tree/compatible': 'raspberrypi,4-model-b\0brcm,bcm2711\0',
  '/proc/device-tree/system/linux,revision': Buffer.from('00c03111', 'hex'),
};
const DESCRIBED = /^\/(sys\/(bus\/gpio|class\/i2c-dev|module\/spidev)|proc\/device-tree)(\/|$)/;
/** Other ways to real pins. */
const WITHHELD =
  /^\/dev\/(mem|port|gpiomem.*|i2c.*|spidev.*|gpiochip.*)$|^\/sys\/(class|devices\/.*)\/(gpio|pwm)(\/|$)/;
const MOST_LINKS = 40;
const AT_WORKING_FOLDER = -100;

export interface Found {
  kind: 'device' | 'description' | 'withheld';
  /** A device's name in /dev, or else the path. */
  name: string;
  /** The real file that answers for it. */
  standIn: string;
}

export class Paths {
  private hasListing = false;

  /** `root` is a private folder. */
  constructor(private readonly root: string) {
    for (const [path, contents] of Object.entries(DESCRIPTIONS)) {
      mkdirSync(dirname(join(root, path)), { recursive: true });
      writeFileSync(join(root, path), contents);
    }
  }

  /** Undefined for a path that is left to the real system. */
  find(path: string): Found | undefined {
    for (let links = 0; links < MOST_LINKS; links++) {
      const found = this.named(path);
      if (found) return found;
      const status = attempt(() => lstatSync(path, { throwIfNoEntry: false }));
      if (!status && !DEVICE_NAME.test(basename(path))) return undefined;
      const real = join(attempt(() => realpathSync.native(dirname(path))) ?? dirname(path), basename(path));
      if (real !== path) path = real;
      else if (status?.isSymbolicLink()) path = resolve(dirname(path), attempt(() => readlinkSync(path)) ?? '');
      else return status?.isCharacterDevice() && isRealBus(status.rdev) ? this.withheld(path) : undefined;
    }
    return undefined;
  }

  /** The folder to list in the place of `path`. */
  listing(path: string): string | undefined {
    if (path !== '/dev') return this.find(path)?.standIn;
    const folder = join(this.root, 'dev');
    if (!this.hasListing) {
      const real = readdirSync(path).filter(
        (name) => !WITHHELD.test(`/dev/${name}`) && `/dev/${name}` !== GPIO_NODE.path,
      );
      mkdirSync(folder);
      for (const name of real) symlinkSync(join(path, name), join(folder, name));
      for (const name of LISTED_DEVICES) writeFileSync(join(folder, name), '');
      this.hasListing = true;
    }
    return folder;
  }

  /** What `realpath` gives, where that is not the real system's business. */
  canonical(path: string): string | undefined {
    if (path === `/sys/dev/char/${GPIO_NODE.numbers}/subsystem`) return '/sys/bus/gpio';
    const found = this.find(path);
    return found?.kind === 'device' ? `/dev/${found.name}` : undefined;
  }

  private named(path: string): Found | undefined {
    const name = basename(path);
    if (dirname(path) === '/dev' && DEVICE_NAME.test(name)) {
      return { kind: 'device', name, standIn: name.startsWith('gpiochip') ? GPIO_NODE.path : '/dev/null' };
    }
    if (WITHHELD.test(path)) return this.withheld(path);
    if (!DESCRIBED.test(path)) return undefined;
    return { kind: 'description', name: path, standIn: join(this.root, path.replace(/gpiochip\d+/, 'gpiochip0')) };
  }

  private withheld(name: string): Found {
    return { kind: 'withheld', name, standIn: join(this.root, 'withheld', 'nothing') };
  }
}

/** A path as a process meant it: from its working folder, or from the folder that a descriptor has open. */
export function absolutePath(path: string, process: number, folder: number): string {
  if (path.startsWith('/')) return resolve(path);
  const link = `/proc/${process}/${folder === AT_WORKING_FOLDER ? 'cwd' : `fd/${folder}`}`;
  return resolve(attempt(() => readlinkSync(link)) ?? link, path);
}

/** A device node can have any name. */
function isRealBus(device: number): boolean {
  const numbers = `${(device >> 8) & 0xfff}:${(device & 0xff) | ((device >> 12) & 0xfff00)}`;
  return /\/(i2c-dev|spidev|gpio|\w*gpiomem\w*)$/.test(
    attempt(() => readlinkSync(`/sys/dev/char/${numbers}/subsystem`)) ?? '',
  );
}
