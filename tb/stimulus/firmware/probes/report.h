// Prints "name=number" lines with no interrupt of its own, and ends as simavr expects.
#include <avr/sleep.h>
#include <util/delay.h>

// A letter takes 10 µs. simavr never sets UDRE once the Arduino core has cleared UCSR0B.
static void put(char letter) {
  UDR0 = letter;
  _delay_us(15);
}

static void report(const char *flashName, uint32_t number) {
  char digits[11];
  UCSR0B |= _BV(TXEN0);
  for (put(' '); pgm_read_byte(flashName); flashName++) put(pgm_read_byte(flashName));
  put('=');
  for (char *digit = ultoa(number, digits, 10); *digit; digit++) put(*digit);
  put('\n');
}
#define REPORT(name, number) report(PSTR(#name), number)

static void end() {
  cli();
  sleep_mode();
}
