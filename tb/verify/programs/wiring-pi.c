/*
 * With LIBRARY, a stand-in for the real library, which gives up wherever that would touch the processor's registers.
 * Otherwise a program, which shows "Hi" by the way that its argument names.
 */
#include "check.h"

#ifdef LIBRARY
#define NEEDS_A_PI(name) void name(void) { abort(); }
NEEDS_A_PI(wiringPiSetup) NEEDS_A_PI(wiringPiSetupGpio) NEEDS_A_PI(wiringPiSetupPhys) NEEDS_A_PI(pinMode)
NEEDS_A_PI(digitalRead) NEEDS_A_PI(pullUpDnControl) NEEDS_A_PI(delay) NEEDS_A_PI(millis) NEEDS_A_PI(wiringPiISR)
NEEDS_A_PI(wiringPiI2CSetup) NEEDS_A_PI(wiringPiI2CWriteReg8) NEEDS_A_PI(wiringPiI2CReadReg8)
NEEDS_A_PI(wiringPiSPISetupMode) NEEDS_A_PI(wiringPiSPIDataRW) NEEDS_A_PI(digitalReadByte)
int on_expander;
void digitalWrite(int pin, int value) { CHECK(pin >= 64), on_expander = pin + value; }
#else
extern int on_expander;
static int device, presses;
/* RS, E, D4 to D7, and a key: lines 22, 17, 25, 24, 23, 18 and 21. */
static const int OWN[] = { 3, 0, 6, 5, 4, 1, 29 }, BCM[] = { 22, 17, 25, 24, 23, 18, 21 };
static const int HEADER[] = { 15, 11, 22, 18, 16, 12, 40 };
static const int *pins;

static void press(void) { presses++; }
static void by_i2c(int is_data, int byte) { CHECK(!wiringPiI2CWriteReg8(device, is_data << 6, byte)); }
static void by_spi(int is_data, int byte) {
  uint8_t frame[3] = { 0xf8 | is_data << 1 };
  for (int bit = 0; bit < 8; bit++) frame[1 + bit / 4] |= (byte >> bit & 1) << (7 - bit % 4);
  CHECK(wiringPiSPIDataRW(0, frame, 3) == 3);
}
static void by_pins(int is_data, int byte) {
  digitalWrite(pins[0], is_data);
  for (int shift = 4; shift >= 0; shift -= 4) {
    for (int bit = 0; bit < 4; bit++) digitalWrite(pins[2 + bit], byte >> (shift + bit) & 1);
    digitalWrite(pins[1], 1), digitalWrite(pins[1], 0);
  }
}

int main(int count, char **arguments) {
  char way = *arguments[1];
  void (*send)(int, int) = way == 'i' ? by_i2c : way == 's' ? by_spi : by_pins;
  if (way == 'i') device = wiringPiI2CSetup(0x3c);
  else if (way == 's') CHECK(wiringPiSPISetupMode(0, 500000, 3) > 0);
  else {
    pins = way == 'o' ? OWN : way == 'b' ? BCM : HEADER;
    CHECK(!(way == 'o' ? wiringPiSetup() : way == 'b' ? wiringPiSetupGpio() : wiringPiSetupPhys()));
    for (int at = 0; at < 6; at++) pinMode(pins[at], 1);
    pinMode(pins[6], 0), pullUpDnControl(pins[6], 2);
    CHECK(digitalRead(pins[6]) == 1 && !wiringPiISR(pins[6], 1, press));
    delay(100);
    CHECK(millis() == 100 && presses == 1 && digitalRead(pins[6]) == 0);
    digitalWrite(pins[2], 1), CHECK(digitalReadByte() == 3);
    digitalWrite(100, 1), CHECK(on_expander == 101);
  }
  for (const char *code = "\x2a\x06\x28\x01\x0c"; *code; code++) send(0, *code), delay(2);
  send(1, 'H'), delay(1), send(1, 'i'), delay(1);
  if (way == 'i') CHECK(wiringPiI2CReadReg8(device, 0) == 2);
}
#endif
