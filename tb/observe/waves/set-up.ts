import type { BoardOptions } from '../../board/board-state.ts';
import { spelled } from '../../board/chips/modules.ts';
import { connectorOf } from '../../board/connectors.ts';
import { hexByte } from '../../input/hex.ts';

/** The comment in our waveform files: what `replay` needs to give the same result. */
export function setUpOf(options: BoardOptions): string {
  const { module, bus, address, busy = 'accept', io = '3.3V', startsOff, corners = [], resetAfter } = options;
  const written = corners.map((name) => (name === 'interrupted' ? `${name}:${resetAfter}` : name));
  const settings = [
    ['module', spelled(module.choice).replaceAll(' ', '\\u0020')],
    ['bus', bus],
    ['address', hexByte(address)],
    ['busy', busy],
    ...connectorOf(options).settings,
    ['io', io],
    ['vdd', startsOff && 'off'],
    ['corners', written.join()],
  ];
  return ['oled-rtl', ...settings.filter(([, value]) => value).map((setting) => setting.join('='))].join(' ');
}
