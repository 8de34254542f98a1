import { describe, expect, test } from 'vitest';
import { resolveOptions } from '../../bench/options.ts';
import { Workspace } from '../../verify/workspace.ts';
import { verilogModel } from './model.ts';

/** Runs steps on a model on the 6800 bus. `write` leaves the pins X and Z on the very edge that ends its strobe. */
async function printedBy(name, module, steps) {
  const workspace = new Workspace(`hdl/pins-${name}`);
  const bench = `\`timescale 1ns / 1ns
module bench;
  reg rs, rw, e, res;
  reg [7:0] out = 8'bz;
  wire [7:0] d = out;
  lcd lcd (.rs(rs), .rw(rw), .e(e), .d(d), .res(res), .cs());
  task write(input [8:0] word);
    begin
      {rw, rs, out, e} = {1'b0, word, 1'b1};
      #500 {rw, rs, out, e} = {2'bx, 8'bz, 1'b0};
      #50000;
    end
  endtask
  initial begin
    #100 ${steps}
    $finish(0);
  end
endmodule
`;
  const model = verilogModel('lcd', resolveOptions({ module, bus: '6800-8' }));
  await workspace.run('iverilog', '-o', 'run', workspace.write('bench.v', bench), workspace.write('lcd.v', model));
  return (await workspace.run('vvp', '-n', 'run')).replaceAll('bench.lcd ', '').replace(/ +"/g, ' "');
}

const writes = (...words) => words.map((word) => `write(${word});`).join(' ');
const withoutFaults = (output) => output.replace(/^(warning|note) .*\n/gm, '');
const SHOWN_THEN_DARK = 'row 1 "H "\nrow 2 " "\nrow 1 " "\nrow 2 " "\n';

describe.concurrent('a model', () => {
  test('goes dark in reset, and when its oscillator stops', async () => {
    const lit = `${writes(0x38, 0x06, 0x0c, 0x03, 0x2d, 0x0c, 0, 0, 0x148)} wait (lcd.text1[127:120] == "H"); #1`;
    expect(withoutFaults(await printedBy('reset', 'rs0012-16x2', `${lit} res = 0; #1;`))).toBe(SHOWN_THEN_DARK);
    expect(withoutFaults(await printedBy('stop', 'rs0012-16x2', `${lit} ${writes(0x11)}`))).toBe(SHOWN_THEN_DARK);
  });

  test('prints its dots when asked', async () => {
    const steps = `${writes(0x38, 0x06, 0x0c, 0x148)} wait (lcd.text1[127:120] == "H"); #1 lcd.print_dots;`;
    const dots = (await printedBy('dots', 'oled0010-16x2', steps)).match(/^[#.]{80}$/gm);
    expect([dots.length, dots[0].slice(0, 6), dots[3].slice(0, 6)]).toEqual([16, '#...#.', '#####.']);
  });

  test("holds read data for the datasheet's 13 ns", async () => {
    const steps = `${writes(0x85)} {rs, rw, e} = 3'b011; #500 e = 0; #12 $display("%h", d); #2 $display("%h", d);`;
    expect(withoutFaults(await printedBy('hold', 'nhd-0420cw', steps))).toBe('05\nzz\n');
  });

  test('warns of unknown data, and of a reset that it cannot hear', async () => {
    const steps = `#11_000_000 ${writes(0x06, "9'h14x", "9'h14z")} res = 0; #9 res = 1; #9;`;
    const output = await printedBy('warnings', 'oled0010-16x2', steps);
    expect(output.match(/^warning (?!bus-timing).*?[,;]/gm)).toEqual([
      'warning bus-contention at 11051100 ns: a write ended with X on rs or d,',
      'warning wrong-wiring at 11101600 ns: a write ended with Z on rs or d,',
      'warning missing-pin at 11151609 ns: the reset pulse did nothing,',
    ]);
  });

  test('tells once of a picture that stays mirrored, and not of a setting that the host passes through', async () => {
    const module = { like: 'nhd-0216cw', name: 'панель' };
    const start = (...entryModes) => `${writes(0x2a, ...entryModes, 0x28, 0x0c, 0x148)} #45_000_000;`;
    const warned = async (name, steps) => (await printedBy(name, module, steps)).match(/picture-remapped.*/g);
    expect(await warned('mirrored', start(0x07))).toEqual([expect.stringMatching(/BDS is 1 .* of панель needs 0/)]);
    expect(await warned('upright', start(0x05, 0x06))).toBeNull();
  });

  test.each([{ bus: 'i2c' }, { bus: 'spi' }, { bus: '8080-4' }, { backpack: 0x27 }])(
    'with %j gives lint nothing to say',
    async (options) => {
      const workspace = new Workspace(`hdl/lint-model-${options.bus ?? 'backpack'}`);
      workspace.write('lcd.v', verilogModel('lcd', resolveOptions({ module: 'rs0012-20x4', ...options })));
      expect(await workspace.run('verilator', '--lint-only', '--timing', '-Wall', 'lcd.v')).toBe('');
      expect(await workspace.run('iverilog', '-g2005', '-Wall', '-t', 'null', 'lcd.v')).toBe('');
    },
  );
});

test('a host that drives SDA high into each acknowledge is warned, and its letting go is no START', async () => {
  const workspace = new Workspace('hdl/pins-push-pull');
  const bench = `\`timescale 1us / 1ns
module bench;
  reg scl = 1, out = 1;
  wire sda = out;
  lcd lcd (.scl(scl), .sda(sda));
  task put(input [7:0] bits);
    begin
      repeat (9) begin #5 scl = 0; #1 {out, bits} = {bits, 1'b1}; #4 scl = 1; end
      #2 out = 1'bz;
    end
  endtask
  initial begin
    #5 out = 0;
    put(8'h78); put(8'h80); put(8'h0C); put(8'h40); put("H");
    #25_000 $display("%0d", lcd.warnings);
    $finish(0);
  end
endmodule
`;
  const model = verilogModel('lcd', resolveOptions({ module: 'so1602a' }));
  await workspace.run('iverilog', '-o', 'run', workspace.write('bench.v', bench), workspace.write('lcd.v', model));
  expect(await workspace.run('vvp', '-n', 'run')).toMatch(/^(.* drove SDA high .*\n){3}.*row 1 "H +"\n.*\n5\n$/);
});
