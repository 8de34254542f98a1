/** `+oled_pins=FILE`: a model's own ports as a VCD, with the set-up that `replay` needs. */
import type { BoardOptions } from '../../board/board-state.ts';
import { connectorOf } from '../../board/connectors.ts';
import type { PinName } from '../../board/pins.ts';
import { setUpOf } from '../../observe/waves/set-up.ts';
import { dataWidthOf, levelOf, SDA_CLASHES } from './connector.ts';
import { verilog, watched } from './template.ts';

const FIRST_CODE = 'a'.charCodeAt(0);
/** A module file makes a long comment, which is written in parts. */
const FORMAT_PARTS = /.{1,100}/gsu;

/** A control pin is written as the chip reads it, so an open one needs no flag of `replay`. */
function levelAndClashOf(setup: BoardOptions, pin: PinName): [level: string, clash: string] {
  const { bus } = connectorOf(setup);
  if (pin === 'sdo') return [pin, "1'b0"];
  if (!/^d\d$/.test(pin)) return [levelOf(bus, pin), pin === 'sda' ? SDA_CLASHES : "1'b0"];
  const [bit, width] = [Number(pin[1]), dataWidthOf(bus)];
  return [`d[${bit}]`, `pads[${width}] && d[${bit}] !== pads[${bit + width - 8}]`];
}

export function pinDump(setup: BoardOptions): string {
  const { pins } = connectorOf(setup);
  const comment = `$comment ${setUpOf(setup)} $end`.match(FORMAT_PARTS) ?? [];
  const header = [
    ...comment.map((part) => part.replace(/["\\]/g, '\\$&')),
    '\\n$timescale 1ps $end\\n$scope module pins $end\\n',
    ...pins.map((pin, at) => `$var wire 1 ${String.fromCharCode(FIRST_CODE + at)} ${pin} $end\\n`),
    '$upscope $end\\n$enddefinitions $end\\n',
  ];
  const pairs = pins.map((pin) => levelAndClashOf(setup, pin).toReversed().join(', '));
  const width = 2 * pins.length + 1;

  return verilog`
    // With +oled_pins=FILE, the pins go to that file as a VCD, for oled-rtl replay. Each pin has two bits here:
    // whether the host drives it against the module, which is written as X, and its level.
    ${watched('pins', width, ['board.fr', ...pairs.toReversed()])}
    reg [${width - 1}:0] dumped;
    reg [8*1000-1:0] dump_name, asked_name;
    integer dump = 0, dump_pin;
    real dumped_at = -1;

    task open_dump;
      begin
        dump_name = asked_name;
        dump = $fopen(dump_name, "a");
        // Every model of a bench gets the same name. The first one keeps it.
        if (dump != 0) if ($fseek(dump, 0, 2) == 0) if ($ftell(dump) > 0) begin
          $fclose(dump);
          $sformat(dump_name, "%0s.%0s.vcd", asked_name, path);
          $display("%0s writes its pins to %0s", path, dump_name);
          dump = $fopen(dump_name, "w");
        end
        if (dump == 0) $display("%0s cannot write its pins to %0s", path, dump_name);
        else begin
          ${header.map((text) => `$fwrite(dump, "${text}");`)}
          $fflush(dump);
        end
      end
    endtask

    initial if ($value$plusargs("oled_pins=%s", asked_name)) begin
      dump = $fopen(asked_name, "w");
      if (dump != 0) $fclose(dump);
      #TICK open_dump;
      while (dump != 0) begin
        if (dumped_at != $realtime) $fwrite(dump, "#%0.0f\\n", dumped_at < 0 ? 0.0 : 1000.0 * $realtime);
        for (dump_pin = 0; dump_pin < ${pins.length}; dump_pin = dump_pin + 1) begin
          if (dumped_at < 0 || pins[2*dump_pin +: 2] !== dumped[2*dump_pin +: 2]) begin
            if (pins[2*dump_pin + 1]) $fwrite(dump, "x");
            else $fwrite(dump, "%b", pins[2*dump_pin]);
            $fwrite(dump, "%c\\n", 8'd${FIRST_CODE} + dump_pin[7:0]);
          end
        end
        // Each frame leaves a time in the file, so that it lasts as long as the simulation, and outlives a crash.
        if (pins[${width - 1}] !== dumped[${width - 1}]) $fflush(dump);
        dumped = pins;
        dumped_at = $realtime;
        wait (pins !== dumped);
      end
    end`;
}
