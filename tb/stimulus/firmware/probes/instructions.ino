// A checksum of the results and flags of each arithmetic instruction, and the cycles of the others.
#include <util/crc16.h>
#include "report.h"

const uint8_t OPERANDS[] = {0x00, 0x01, 0x07, 0x08, 0x0f, 0x10, 0x55, 0x7f, 0x80, 0x81, 0xaa, 0xf0, 0xf8, 0xff};
const uint8_t FLAGS[] = {0x00, 0x01, 0x02, 0x7f};

// The operands are in r16 and r17, and again in r24 and r25. Each result ends up in r16 and r17.
#define SUM(name, code) REPORT(name, sum([](uint16_t &pair, uint8_t &flags) {                    \
  asm volatile("movw r16, %0\n movw r24, %0\n out __SREG__, %1\n" code "\n in %1, __SREG__\n"    \
    "movw %0, r16\n clr r1" : "+r"(pair), "+r"(flags) :: "r16", "r17", "r24", "r25"); }))
#define OF_TWO(name) SUM(name, #name " r16, r17")
#define OF_ONE(name) SUM(name, #name " r16")
#define OF_CONSTANT(name) SUM(name, #name " r16, 0x89")
#define OF_WORD(name) SUM(name, #name " r24, 9\n movw r16, r24")
#define PRODUCT(name) SUM(name, #name " r16, r17\n movw r16, r0")

uint16_t sum(void (*run)(uint16_t &, uint8_t &)) {
  uint16_t crc = 0;
  for (uint8_t low : OPERANDS) for (uint8_t high : OPERANDS) for (uint8_t flags : FLAGS) {
    uint16_t pair = high << 8 | low;
    run(pair, flags);
    crc = _crc16_update(_crc16_update(_crc16_update(crc, pair), pair >> 8), flags);
  }
  return crc;
}

uint8_t cell[2];
#define CYCLES(name, code) {                                                                     \
  uint8_t before, after;                                                                         \
  asm volatile("ldi r30, lo8(cell)\n ldi r31, hi8(cell)\n in %0, %2\n" code "\n in %1, %2"       \
    : "=&r"(before), "=&r"(after) : "I"(_SFR_IO_ADDR(TCNT0)) : "r30", "r31", "memory");          \
  REPORT(cycles_of_##name, uint8_t(after - before - 1)); }

int main() {
  OF_TWO(add); OF_TWO(adc); OF_TWO(sub); OF_TWO(sbc); OF_TWO(cp); OF_TWO(cpc); OF_TWO(and); OF_TWO(or); OF_TWO(eor);
  OF_ONE(com); OF_ONE(neg); OF_ONE(inc); OF_ONE(dec); OF_ONE(asr); OF_ONE(lsr); OF_ONE(ror); OF_ONE(swap);
  OF_CONSTANT(subi); OF_CONSTANT(sbci); OF_CONSTANT(cpi); OF_CONSTANT(andi); OF_CONSTANT(ori);
  OF_WORD(adiw); OF_WORD(sbiw);
  PRODUCT(mul); PRODUCT(muls); PRODUCT(mulsu); PRODUCT(fmul); PRODUCT(fmuls); PRODUCT(fmulsu);

  TCCR0B = 1;
  CYCLES(sbi, "sbi 0x1e, 0"); CYCLES(cbi, "cbi 0x1e, 0"); CYCLES(sbiw, "sbiw r30, 1"); CYCLES(subi, "subi r30, 1");
  CYCLES(ld, "ld r0, Z"); CYCLES(st, "st Z+, r0"); CYCLES(lds, "lds r0, cell"); CYCLES(sts, "sts cell, r0");
  CYCLES(lpm, "lpm"); CYCLES(stack, "push r0\n pop r0"); CYCLES(skip, "cpse r0, r0\n lds r0, cell");
  CYCLES(jmp, "jmp 1f\n 1:"); CYCLES(call, "call 1f\n rjmp 2f\n 1: ret\n 2:");
  end();
}
