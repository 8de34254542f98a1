/* As wiring-pi.c, for the bcm2835 library. The program shows "Hi" on SPI or I²C, with its reset on line 25. */
#include "check.h"

#ifdef LIBRARY
#define NEEDS_A_PI(name) int bcm2835_##name() { return open("/dev/mem", O_RDWR) > 0 && puts(#name); }
NEEDS_A_PI(peri_write) NEEDS_A_PI(init) NEEDS_A_PI(delay) NEEDS_A_PI(gpio_fsel) NEEDS_A_PI(gpio_write)
NEEDS_A_PI(gpio_lev) NEEDS_A_PI(gpio_set_multi) NEEDS_A_PI(gpio_ren) NEEDS_A_PI(gpio_eds) NEEDS_A_PI(gpio_set_eds)
NEEDS_A_PI(spi_begin) NEEDS_A_PI(spi_setBitOrder) NEEDS_A_PI(spi_setDataMode) NEEDS_A_PI(spi_setClockDivider)
NEEDS_A_PI(spi_transfern) NEEDS_A_PI(i2c_begin) NEEDS_A_PI(i2c_setSlaveAddress) NEEDS_A_PI(i2c_set_baudrate)
NEEDS_A_PI(i2c_write) NEEDS_A_PI(i2c_read_register_rs) NEEDS_A_PI(st_read)
NEEDS_A_PI(gpio_hen) NEEDS_A_PI(gpio_len) NEEDS_A_PI(gpio_eds_multi) NEEDS_A_PI(gpio_set_eds_multi)
#else
uint8_t bcm2835_gpio_lev(), bcm2835_gpio_eds(), bcm2835_i2c_write(), bcm2835_i2c_read_register_rs();
uint64_t bcm2835_st_read();

static void by_spi(int is_data, int byte) {
  bcm2835_spi_transfern((char[]){ 0x1f | is_data << 6, byte & 15, byte >> 4 }, 3);
}
static void by_i2c(int is_data, int byte) {
  uint64_t start = bcm2835_st_read();
  CHECK(!bcm2835_i2c_write((char[]){ is_data << 6, byte }, 2) && bcm2835_st_read() - start < 150);
}

int main(int count, char **arguments) {
  if (!bcm2835_init()) return 1;
  bcm2835_gpio_ren(25), bcm2835_gpio_set_eds(25);
  bcm2835_gpio_fsel(25, 1), bcm2835_gpio_write(25, 0), bcm2835_delay(1), bcm2835_gpio_set_eds(25);
  CHECK(!bcm2835_gpio_eds(25));
  bcm2835_gpio_set_multi(1 << 25), bcm2835_delay(1);
  CHECK(bcm2835_gpio_lev(25) && bcm2835_gpio_eds(25));
  bcm2835_gpio_hen(4), bcm2835_gpio_len(5), bcm2835_gpio_set_eds_multi(1 << 25);
  CHECK(bcm2835_gpio_eds_multi(1 << 25 | 1 << 5 | 1 << 4) == 1 << 4);

  void (*send)(int, int) = *arguments[1] == 's' ? by_spi : by_i2c;
  if (send == by_spi) {
    bcm2835_spi_begin(), bcm2835_spi_setBitOrder(0), bcm2835_spi_setDataMode(3), bcm2835_spi_setClockDivider(512);
  } else {
    bcm2835_i2c_begin(), bcm2835_i2c_set_baudrate(250000), bcm2835_i2c_setSlaveAddress(0x10);
    CHECK(bcm2835_i2c_write("", 0) == 1), bcm2835_i2c_setSlaveAddress(0x3c);
  }
  for (const char *code = "\x2a\x06\x28\x01\x0c"; *code; code++) send(0, *code), bcm2835_delay(2);
  send(1, 'H'), bcm2835_delay(1), send(1, 'i'), bcm2835_delay(1);
  char status;
  if (send == by_i2c) CHECK(!bcm2835_i2c_read_register_rs("", &status, 1) && status == 2);
}
#endif
