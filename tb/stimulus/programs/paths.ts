/** What a program finds in /dev, /sys and /proc: our devices and their descriptions, and never a real bus. */
import {
  existsSync,
  lstatSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  readlinkSync,
  realpathSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { attempt } from './attempt.ts';
import { DEVICE_NAME } from './devices/devices.ts';
import { GPIO_LABEL } from './devices/gpiochip.ts';
import { SPI_BUFFER_BYTES } from './devices/spidev.ts';
import { type Listing, SYSFS_GPIO } from './devices/sysfs-gpio.ts';
import { inPrivateFolder } from './guest.ts';
import { FEWEST_LINES } from './pi-lines.ts';

/** A GPIO chip has the status of /dev/full, whose numbers libgpiod compares with sysfs. */
const GPIO_NODE = { path: '/dev/full', numbers: '1:7' };
const LISTED_DEVICES = ['gpiochip0', 'i2c-1', 'spidev0.0', 'spidev0.1'];

const BOARD = { Hardware: 'BCM2835', Revision: 'c03111', Model: 'Raspberry Pi 4 Model B Rev 1.1' };
const CPU_INFO = '/proc/cpuinfo';
const DESCRIPTIONS: Record<string, string | Buffer> = {
  '/sys/bus/gpio/devices/gpiochip0/dev': `${GPIO_NODE.numbers}\n`,
  [`${SYSFS_GPIO}/gpiochip0/base`]: '0\n',
  [`${SYSFS_GPIO}/gpiochip0/label`]: `${GPIO_LABEL}\n`,
  [`${SYSFS_GPIO}/gpiochip0/ngpio`]: `${FEWEST_LINES}\n`,
  '/sys/class/i2c-dev/i2c-1/name': 'oled-rtl\n',
  '/sys/module/spidev/parameters/bufsiz': `${SPI_BUFFER_BYTES}\n`,
  '/proc/device-tree/model': `${BOARD.Model}\0`,
  '/proc/device-tree/compatible': 'raspberrypi,4-model-b\0brcm,bcm2711\0',
  '/proc/device-tree/system/linux,revision': Buffer.from(`00${BOARD.Revision}`, 'hex'),
};
const DESCRIBED = /^\/(sys\/(bus\/gpio|class\/(i2c-dev|gpio)|module\/spidev)|proc\/device-tree)(\/|$)/;
const ATTRIBUTE = /^\/sys\/class\/gpio\/(export|unexport|gpio\d+\/\w+)$/;
/** Other ways to real pins. */
const WITHHELD =
  /^\/dev\/(mem|port|gpiomem.*|i2c.*|spidev.*|gpiochip.*)$|^\/sys\/(class|devices\/.*)\/(gpio|pwm)(\/|$)/;
const MOST_LINKS = 40;
const AT_WORKING_FOLDER = -100;

export interface Found {
  kind: 'device' | 'description' | 'withheld';
  /** Its own path, whatever link led to it. */
  name: string;
  /** The real file that answers for it. */
  standIn: string;
}

export class Paths implements Listing {
  private readonly root: string;
  private hasListing = false;

  constructor(privateFolder: string) {
    this.root = join(realpathSync(privateFolder), 'root');
    for (const [path, contents] of Object.entries({ ...DESCRIPTIONS, '/empty': '' })) {
      mkdirSync(dirname(join(this.root, path)), { recursive: true });
      writeFileSync(join(this.root, path), contents);
    }
  }

  /** These are links, since the library opens an ordinary file without asking, if its path is a relative one. */
  add(folder: string, names: string[]): void {
    inPrivateFolder(() => {
      mkdirSync(join(this.root, folder), { recursive: true });
      for (const name of names) symlinkSync(join(this.root, 'empty'), join(this.root, folder, name));
    });
  }

  remove(folder: string): void {
    rmSync(join(this.root, folder), { recursive: true, force: true });
  }

  /** Undefined for a path that is left to the real system. */
  find(path: string): Found | undefined {
    if (path.startsWith(`${this.root}/sys/`)) path = path.slice(this.root.length);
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
      inPrivateFolder(() => {
        mkdirSync(folder);
        for (const name of real) symlinkSync(join(path, name), join(folder, name));
        for (const name of LISTED_DEVICES) writeFileSync(join(folder, name), '');
      });
      this.hasListing = true;
    }
    return folder;
  }

  /** What `realpath` gives, where that is not the real system's business. */
  canonical(path: string): string | undefined {
    if (path === `/sys/dev/char/${GPIO_NODE.numbers}/subsystem`) return '/sys/bus/gpio';
    const found = this.find(path);
    return found?.kind === 'device' || found?.name.startsWith(SYSFS_GPIO) ? found.name : undefined;
  }

  private named(path: string): Found | undefined {
    const name = basename(path);
    if (dirname(path) === '/dev' && DEVICE_NAME.test(name)) {
      return { kind: 'device', name: path, standIn: name.startsWith('gpiochip') ? GPIO_NODE.path : '/dev/null' };
    }
    if (path === CPU_INFO) return { kind: 'description', name: path, standIn: this.cpuInfo() };
    if (!DESCRIBED.test(path)) return WITHHELD.test(path) ? this.withheld(path) : undefined;
    const standIn = join(this.root, path.replace(/gpiochip\d+/, 'gpiochip0'));
    return { kind: ATTRIBUTE.test(path) ? 'device' : 'description', name: path, standIn };
  }

  /** This machine's own, with the lines by which libraries know a Pi. */
  private cpuInfo(): string {
    const standIn = join(this.root, CPU_INFO);
    if (existsSync(standIn)) return standIn;
    const own = attempt(() => readFileSync(CPU_INFO, 'utf8'))?.split(/(?<=\n)/) ?? [];
    const kept = own.filter((line) => !Object.hasOwn(BOARD, line.split('\t')[0]));
    const added = Object.entries(BOARD).map(([name, value]) => `${name}\t: ${value}\n`);
    inPrivateFolder(() => writeFileSync(standIn, [...kept, ...added].join('')));
    return standIn;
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
