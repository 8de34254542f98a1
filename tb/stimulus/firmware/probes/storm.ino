// Formats lines at many depths of the stack, while the Arduino core and three more handlers interrupt without pause.
#include <alloca.h>
#include <util/crc16.h>
#include "report.h"

volatile uint16_t ticks, nested, conversions;
ISR(TIMER2_COMPA_vect) { ticks++; }
ISR(ADC_vect) { conversions++; }
ISR(TIMER1_COMPA_vect, ISR_NOBLOCK) {
  char digits[40];
  nested += strlen(itoa(nested, digits, 10)) > 0;
}

uint16_t crc, damage;

__attribute__((noinline)) void format(int number) {
  char line[81];
  snprintf(line, sizeof line, "%5d %04x", number, number * 77);
  for (char *letter = line; *letter; letter++) crc = _crc16_update(crc, *letter);
}

__attribute__((noinline)) void formatBelow(uint16_t depth) {
  volatile char *screen = (char *)alloca(depth);
  for (uint16_t at = 0; at < depth; at++) screen[at] = 'x';
  for (int number = 0; number < 20; number++) format(depth * number);
  for (uint16_t at = 0; at < depth; at++) damage += screen[at] != 'x';
}

void setup() {
  TCCR1A = TCCR1B = TCCR2A = TCCR2B = TCNT1 = TCNT2 = 0;
  TCCR2A = _BV(WGM21); OCR2A = 210; TCCR2B = 1; TIMSK2 = _BV(OCIE2A);
  OCR1A = 4998; TCCR1B = _BV(WGM12) | 1; TIMSK1 = _BV(OCIE1A);
  ADCSRA |= _BV(ADSC) | _BV(ADATE) | _BV(ADIE);
  for (uint16_t depth = 8; depth <= 256; depth += 8) formatBelow(depth);
  while (millis() < 400);
  cli();
  REPORT(crc, crc); REPORT(damage, damage); REPORT(nested, nested / 10); REPORT(converted, conversions > 1000);
  REPORT(ticked, ticks > 20000);
  end();
}

void loop() {}
