import type { ComponentChildren } from 'preact';
import { hexByte } from '../../input/hex.ts';
import type { Memory } from '../protocol.ts';
import { classes } from './browser.ts';
import { Panel } from './panel.tsx';
import type { Props } from './state/session.ts';

const GRAPHIC_COLUMNS = 100;

export function ChipPanel({ session }: Props) {
  const moment = session.moment.value;
  const { cellWidth } = session.recording.value.geometry;
  const isGraphic = moment?.memory.pointer.ram === 'graphic RAM';
  const graphicRam = moment && moment.memory.graphic.length > 0 && <GraphicRam {...moment.memory} />;
  return (
    <Panel name="chip" title="RAM and registers">
      {moment && (
        // biome-ignore lint/a11y/noNoninteractiveTabindex: the keyboard must be able to scroll it
        <div class="scrolls" tabIndex={0}>
          {isGraphic && graphicRam}
          <h3>DDRAM</h3>
          <Ddram {...moment.memory} />
          <h3>CGRAM</h3>
          <Cgram {...moment.memory} cellWidth={cellWidth} />
          {!isGraphic && graphicRam}
          <h3>Registers, in hex</h3>
          <dl class="registers">
            {moment.registers.map(([name, value]) => (
              <div key={name}>
                <dt>{name}</dt>
                <dd>{value}</dd>
              </div>
            ))}
          </dl>
        </div>
      )}
    </Panel>
  );
}

/** In the lines of the present mode, each cell with its character and its code. */
function Ddram({ ddram, lines, characters, pointer }: Memory) {
  const perRow = lines.length % 20 === 0 ? 20 : 16;
  const rows = lines.starts.flatMap((start, line) =>
    Array.from({ length: lines.length / perRow }, (_, part) => ({
      address: start + part * perRow,
      cell: line * lines.length + part * perRow,
    })),
  );
  return (
    <table class="ddram" aria-label="DDRAM">
      <tbody>
        {rows.map(({ address, cell }) => (
          <tr key={address}>
            <th scope="row">{hexByte(address)}</th>
            {ddram.slice(cell, cell + perRow).map((code, at) => (
              <td
                key={at}
                class={classes({
                  blank: code === 0x20,
                  pointed: pointer.ram === 'DDRAM' && pointer.cell === cell + at,
                })}
                title={`DDRAM ${hexByte(address + at)}h holds ${hexByte(code)}h`}
              >
                <span>{characters[code]}</span>
                <small>{hexByte(code)}</small>
              </td>
            ))}
          </tr>
        ))}
      </tbody>
    </table>
  );
}

function Cgram({ cgram, patterns, pointer, cellWidth }: Memory & { cellWidth: number }) {
  return (
    <ol class="cgram">
      {patterns.map((cells, code) => (
        <li
          key={code}
          class={classes({ pointed: pointer.ram === 'CGRAM' && cells.includes(pointer.cell ?? -1) })}
          title={`CGRAM ${hexByte(cells[0])}h holds ${cells.map((cell) => hexByte(cgram[cell])).join(' ')}`}
        >
          <Dots
            width={cellWidth}
            height={cells.length}
            isLit={(x, y) => (cgram[cells[y]] >> (cellWidth - 1 - x)) & 1}
          />
          <small>{code}</small>
        </li>
      ))}
    </ol>
  );
}

function GraphicRam({ graphic, pointer: { ram, cell } }: Memory) {
  const isLit = (x: number, y: number) => (graphic[(y >> 3) * GRAPHIC_COLUMNS + x] >> (y & 7)) & 1;
  return (
    <>
      <h3>Graphic RAM</h3>
      <Dots width={GRAPHIC_COLUMNS} height={(8 * graphic.length) / GRAPHIC_COLUMNS} isLit={isLit}>
        {ram === 'graphic RAM' && cell !== undefined && (
          <rect
            class="next"
            x={cell % GRAPHIC_COLUMNS}
            y={8 * Math.floor(cell / GRAPHIC_COLUMNS)}
            width={1}
            height={8}
          />
        )}
      </Dots>
    </>
  );
}

interface DotsProps {
  width: number;
  height: number;
  isLit(x: number, y: number): number;
  children?: ComponentChildren;
}

function Dots({ width, height, isLit, children }: DotsProps) {
  let lit = '';
  for (let y = 0; y < height; y++) for (let x = 0; x < width; x++) if (isLit(x, y)) lit += `M${x} ${y}h.86v.86h-.86z`;
  return (
    <svg class="pattern" viewBox={`-.6 -.6 ${width + 1} ${height + 1}`} aria-hidden="true">
      {children}
      <path d={lit} />
    </svg>
  );
}
