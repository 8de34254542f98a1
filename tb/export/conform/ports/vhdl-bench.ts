import { BENCH_BITS, CASCADE, CONVERTER_CLOCKS, inputFields } from '../pinout.ts';
import { portsOfChip, type Target } from '../target.ts';
import { BENCH, FILE_FORMATS, HEARTBEAT } from './verilog-bench.ts';
import { checkTypes, type VhdlPort } from './vhdl-ports.ts';

/** The same bench in VHDL-93. It plays the file that the generic `test` names, or with `tests` all those at once. */
export function vhdlBench(target: Target, top: string, declared: VhdlPort[], tests?: string[]): string {
  const { pinout, recorded, chip } = target;
  const widths = new Map(portsOfChip(chip).map(({ name, width }) => [name, width ?? 1]));
  const ports = new Map(declared.filter(({ name }) => widths.has(name)).map((port) => [port.name, port]));
  checkTypes(top, [...ports.values()]);
  const fields = inputFields(pinout).filter(({ name }) => target.has(name));
  const links = Object.entries(pinout.cascades ? CASCADE : {});
  const slaves = target.cascades ? ['clk', 'sys_clk', 'ms', 'csb', 'scl', 'sda', ...Object.keys(CASCADE), 'seg'] : [];
  const portOf = (signal: string) => ports.get(signal.replace(/^slave_/, '')) as VhdlPort;
  const signals = [...ports.keys(), ...slaves.filter((name) => ports.has(name)).map((name) => `slave_${name}`)];

  const typeOf = ({ name, type, isVector, isAscending }: VhdlPort) => {
    const top = (widths.get(name) ?? 1) - 1;
    return isVector ? `${type}(${isAscending ? `0 to ${top}` : `${top} downto 0`})` : type;
  };
  const isBit = (signal: string) => portOf(signal).type.startsWith('bit');
  const element = (signal: string, index: string) => (portOf(signal).isVector ? `${signal}(${index})` : signal);
  const assign = (signal: string, level: string, index = '0') =>
    signals.includes(signal) ? [`${element(signal, index)} <= ${isBit(signal) ? `to_bit(${level})` : level};`] : [];
  const levelOf = (signal: string, index = '0') =>
    isBit(signal) ? `to_stdulogic(${element(signal, index)})` : element(signal, index);
  const inCascade = (level: string) => `${level} and pins(${BENCH_BITS.cascade})`;
  const clock = (name: string, level: string) => [...assign(name, level), ...assign(`slave_${name}`, inCascade(level))];
  const place = (label: string, nets: [string, string][]) =>
    `  ${label} : entity work.${top} port map (\n${nets.map((net) => `    ${net.join(' => ')}`).join(',\n')}\n  );\n`;
  const block = (lines: string[], indent: number) => lines.map((line) => ' '.repeat(indent) + line).join('\n');

  const slaveNets = [...ports.values()].flatMap(({ name, direction }): [string, string][] =>
    slaves.includes(name) ? [[name, `slave_${name}`]] : direction === 'input' ? [[name, name]] : [],
  );
  const wiring = [
    ...links.flatMap(([to, from]) => [
      ...assign(to, "'0'"),
      ...(target.cascades ? assign(`slave_${to}`, levelOf(from)) : []),
    ]),
    ...Object.entries({ ms: "'0'", csb: "'1'", scl: "'1'", sda: "'1'" }).flatMap(([name, level]) =>
      assign(`slave_${name}`, level),
    ),
  ];
  const names = Object.keys(recorded);
  const isFast = (name: string) => CONVERTER_CLOCKS.includes(name);
  const changes = names.map((name) =>
    isFast(name)
      ? `(pins(${BENCH_BITS.converters}) = '1' and ${name}'last_event <= now - sampled)`
      : `${name}'last_event <= now - sampled`,
  );
  const puts = Object.entries(recorded).map(([name, width]) => {
    const level = levelOf(name, 'i') + (isFast(name) ? ` and pins(${BENCH_BITS.converters})` : '');
    return `for i in ${width - 1} downto 0 loop put(${level}); end loop;`;
  });
  const width = Object.values(recorded).reduce((sum, each) => sum + each);
  const comFrom = 1 + names.slice(0, names.indexOf('com')).reduce((sum, name) => sum + recorded[name], 0);
  const com = `seen(${comFrom} to ${comFrom + recorded.com - 1})`;
  const cycle = ['wait for 5 ns;', ...clock('sys_clk', "'1'"), 'wait for 5 ns;', ...clock('sys_clk', "'0'")];
  const pass = target.has('sys_clk')
    ? ['for i in 1 to length loop', ...cycle.map((line) => `  ${line}`), 'end loop;']
    : ['wait for length * 1 ns;'];
  const players = (tests?.map((name) => `"${name}"`) ?? ['test']).map(
    (name, at) => `  player${at} : entity work.conform_player generic map (${name});`,
  );

  return `-- The bench of oled-rtl conform.
${FILE_FORMATS.map((line) => `-- ${line}`).join('\n')}
library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;
use std.textio.all;

entity conform_player is
  generic (name : string);
end entity;

architecture bench of conform_player is
${block(
  signals.map((signal) => `signal ${signal} : ${typeOf(portOf(signal))};`),
  2,
)}
begin
${place(
  'master',
  [...ports.keys()].map((name) => [name, name]),
)}${target.cascades ? place('slave', slaveNets) : ''}${block(wiring, 2)}

  process
    file source : text open read_mode is name & ".in";
    file sink : text open write_mode is name & ".out";
    variable given, written : line;
    variable pins : unsigned(30 downto 0);
    variable seen : string(1 to ${width});
    constant no_com : string(1 to ${recorded.com}) := (others => '0');
    variable last_com : string(no_com'range) := no_com;
    variable sampled : time := 0 ns;
    variable half, next_pins, hold, clocks, rows : integer;
    variable playing, rows_left, edges_left, edges, quiet, place : integer := 0;

    procedure put(level : std_ulogic) is
    begin
      place := place + 1;
      case level is
        when '0' | 'L' => seen(place) := '0';
        when '1' | 'H' => seen(place) := '1';
        when others => seen(place) := 'x';
      end case;
    end procedure;

    procedure note is
    begin
      write(written, integer'image(playing) & " " & integer'image(edges) & " " & seen);
      writeline(sink, written);
    end procedure;

    procedure pass_and_sample(length : integer) is
    begin
${block(clock('clk', `pins(${BENCH_BITS.clk})`), 6)}
${block(pass, 6)}
      if quiet = 0
        or ${changes.join('\n        or ')}
      then
        place := 0;
${block(puts, 8)}
        note;
        if ${com} /= last_com and ${com} /= no_com then
          last_com := ${com};
          if rows_left > 0 then edges_left := edges_left mod 2; end if;
          if rows_left > 1 then edges_left := edges_left + 2 * clocks; end if;
          rows_left := rows_left - 1;
        end if;
      end if;
      sampled := now;
      quiet := (quiet + 1) mod ${HEARTBEAT};
    end procedure;
  begin
    readline(source, given);
    read(given, half);
    while not endfile(source) loop
      readline(source, given);
      read(given, next_pins);
      read(given, hold);
      read(given, clocks);
      read(given, rows);
      if playing > 0 and (next_pins mod 2 = 1) /= (pins(0) = '1') then edges := edges + 1; end if;
      pins := to_unsigned(next_pins, 31);
${block(
  fields.map(
    ({ name, low, width }) => `for i in 0 to ${width - 1} loop ${assign(name, `pins(${low} + i)`, 'i')} end loop;`,
  ),
  6,
)}
      pass_and_sample(hold);
      rows_left := rows;
      edges_left := 2 * clocks;
      while edges_left > 0 loop
        pins(0) := not pins(0);
        edges := edges + 1;
        edges_left := edges_left - 1;
        pass_and_sample(half);
      end loop;
      if clocks > 0 then note; end if;
      playing := playing + 1;
    end loop;
    write(written, "end " & integer'image(playing));
    writeline(sink, written);
    file_close(sink);
    wait;
  end process;
end architecture;

entity ${BENCH} is
  generic (test : string := "");
end entity;

architecture bench of ${BENCH} is
begin
${players.join('\n')}
end architecture;
`;
}
