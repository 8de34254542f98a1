import { execFileSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { oledRtl, scratchFolder } from '../../cli/fixtures.ts';

/** Returns an ELF and a HEX file. */
function compile(device, source, ...flags) {
  const inFolder = scratchFolder({ 'a.c': source });
  execFileSync('avr-gcc', [`-mmcu=${device.toLowerCase()}`, '-Os', ...flags, inFolder('a.c'), '-o', inFolder('a.elf')]);
  execFileSync('avr-objcopy', ['-O', 'ihex', inFolder('a.elf'), inFolder('a.hex')]);
  return [inFolder('a.elf'), inFolder('a.hex')];
}

const run = (file, ...flags) => oledRtl('firmware', file, '--for', '1ms', '--json', ...flags);

/** Its table stands right behind the vectors, and looks like more of them. */
const TICKING = `#include <avr/interrupt.h>
  #include <avr/pgmspace.h>
  const uint16_t TABLE[] PROGMEM = {0xc06f, FLASHEND < 0x2000 ? 0xc06b : 0, 0x940c, 'k'};
  ISR(TIMER0_OVF_vect) { UDR0 = pgm_read_byte(TABLE); TIMSK0 = 0; }
  int main() { UCSR0B = _BV(TXEN0); TIMSK0 = TCCR0B = 1; sei(); for (;;); }`;

test.each(['atmega328', 'atmega168', 'atmega168pa', 'atmega168pb', 'atmega88', 'atmega88p', 'atmega48a', 'atmega48pb'])(
  'a program for the %s runs, with its own vectors',
  async (device) => {
    for (const file of compile(device, TICKING, '-mrelax')) expect((await run(file)).err).toBe('o\n');
  },
);

test('a program for the Uno may put its stack anywhere', async () => {
  expect((await run(compile('atmega328p', TICKING, '-Wl,--defsym=__stack=0x8007f0')[1])).err).toBe('o\n');
});

test('a jump may go round the end of 8 kB', async () => {
  const far = `#include <avr/io.h>
    asm(".section .progmem.data\\n.fill 7000\\n.text");
    int main() { UCSR0B = _BV(TXEN0); UDR0 = 'w'; for (;;); }`;
  expect((await run(compile('atmega88', far)[1])).err).toBe('w\n');
});

test('a return may lead to the first word beyond 128 kB', async () => {
  const source = `#include <avr/io.h>
    asm(".section .far,\\"ax\\"\\nfar: call near\\njmp done\\n.text");
    void near() { UCSR0B = _BV(TXEN0); }
    void done() { UDR0 = 'r'; for (;;); }
    int main() { asm("jmp far"); }`;
  expect((await run(compile('atmega2560', source, '-Wl,--section-start=.far=0x1fffc')[0])).err).toBe('r\n');
});

const IDLE = 'int main() { for (;;); }';

test.each([
  'ATmega32U4',
  'ATmega1280',
  'ATmega1284P',
  'ATmega644P',
  'ATmega325',
  'ATmega32',
  'ATmega8',
  'ATtiny167',
  'ATtiny85',
  'ATtiny13',
])('a program for the %s is refused by name', async (device) => {
  for (const file of compile(device, IDLE)) expect((await run(file)).err).toContain(`the ${device}, which is not`);
});

test.each(['atmega3250', 'atmega32u2', 'atmega169', 'attiny861', 'attiny10'])(
  'a HEX file for the %s is refused, unless --mcu says otherwise',
  async (device) => {
    const [elf, hex] = compile(device, IDLE);
    expect((await run(hex)).err).toMatch(/another AVR, which is not modelled.*--mcu/);
    expect((await run(hex, '--mcu', 'atmega328p')).err).toBe('');
    expect((await run(elf, '--mcu', 'atmega328p')).err).toContain('not modelled');
  },
);

test('the ATmega328PB has its timer 4, and says that it lacks its second TWI', async () => {
  const vectors = Array.from(
    { length: 45 },
    (_, at) => `jmp ${at === 0 ? 'start' : at === 44 ? 'overflow' : 'unused'}`,
  );
  const store = (address, value) => `ldi r16, ${value}\\nsts ${address}, r16`;
  const code = (last) => [
    ...vectors,
    `start: clr r1\\nout 0x3f, r1\\n${store(0x5d, 0xff)}\\n${store(0x5e, 0x08)}`,
    `${store(0xa5, 0xff)}\\n${store(0xa4, 0)}\\n${store(0x72, 1)}\\n${store(0xa1, 1)}\\nsei\\n1: rjmp 1b`,
    `overflow: ${store(0xc1, 8)}\\n${last}\\n1: rjmp 1b`,
    'unused: jmp 0',
  ];
  const hexOf = (last) => compile('avr5', `asm("${code(last).join('\\n')}");`, '-nostdlib')[1];
  expect((await run(hexOf(store(0xc6, 0x34)))).err).toBe('4\n');
  expect((await run(hexOf(store(0xdc, 4)))).err).toContain('sets TWCR1, a part of the ATmega328PB');
});
