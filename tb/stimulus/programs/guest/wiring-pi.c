/* wiringPi, after its wiringPi.h, wiringPiI2C.h and wiringPiSPI.h. What is not here is left to the real library. */

enum numbering { NOT_SET_UP, OWN_NUMBERS, BCM_NUMBERS, HEADER_NUMBERS };
static enum numbering numbering;
static int64_t set_up_ns;
/* The pins from here up are on expanders, such as a backpack's PCF8574, which the real library drives. */
enum { FIRST_EXPANDER_PIN = 64 };

HOOK(int, wpiPinToGpio, unsigned pin) {
  static const char lines[] = { 17, 18, 27, 22, 23, 24, 25, 4, 2,  3,  8,  7,  10, 9,  11, 14,
                                15, 28, 29, 30, 31, 5,  6,  13, 19, 26, 12, 16, 20, 21, 0,  1 };
  return pin < sizeof lines ? lines[pin] : -1;
}
HOOK(int, physPinToGpio, unsigned pin) {
  static const signed char odd[] = { -1, 2, 3, 4, -1, 17, 27, 22, -1, 10, 9, 11, -1, 0, 5, 6, 13, 19, 26, -1 };
  static const signed char even[] = { -1, -1, -1, 14, 15, 18, -1, 23, 24, -1, 25, 8, 7, 1, -1, 12, -1, 16, 20, 21 };
  return pin - 1 < 40 ? (pin % 2 ? odd : even)[(pin - 1) / 2] : -1;
}
/* Before the set-up, no pin is a line. */
static int line_of(int pin) {
  if (numbering == OWN_NUMBERS) return hook_wpiPinToGpio(pin);
  return numbering == HEADER_NUMBERS ? hook_physPinToGpio(pin) : numbering == BCM_NUMBERS ? pin : -1;
}

static int set_up(enum numbering chosen) { return numbering = chosen, set_up_ns = now(CLOCK_MONOTONIC), 0; }
HOOK(int, wiringPiSetup, void) { return set_up(OWN_NUMBERS); }
HOOK(int, wiringPiSetupGpio, void) { return set_up(BCM_NUMBERS); }
HOOK(int, wiringPiSetupSys, void) { return set_up(BCM_NUMBERS); }
HOOK(int, wiringPiSetupPhys, void) { return set_up(HEADER_NUMBERS); }
HOOK(int, wiringPiSetupPinType, int type) {
  return set_up(type == 1 ? BCM_NUMBERS : type == 2 ? OWN_NUMBERS : HEADER_NUMBERS);
}
HOOK(int, wiringPiSetupGpioDevice, int type) { return hook_wiringPiSetupPinType(type); }
HOOK(int, piGpioLayout, void) { return 2; }
HOOK(int, piBoardRev, void) { return 2; }

/*
 * Another library may have a `delay` or a `pinMode` of its own, with any arguments. Unless wiringPi is in the program,
 * the call goes on to that one, by a jump that keeps the registers.
 */
#define ANY_ARGUMENTS long a, long b, long c, long d, long e, long f, double x, double y
static __attribute__((noinline)) void *owner_of(const char *name, void **other, void *own, int is_for_expander) {
  static int has_library;
  if (!is_for_expander && numbering) return own;
  if (!*other) {
    has_library = other_definition("wiringPiSetup") || other_definition("wiringPiI2CSetup");
    *other = other_definition(name) ?: own;
  }
  return has_library && !is_for_expander ? own : *other;
}
#define COMMON_NAME(is_for_expander, type, name, ...) \
  static type own_##name(__VA_ARGS__); \
  HOOK(long, name, ANY_ARGUMENTS) { \
    static void *other; \
    return ((long (*)(ANY_ARGUMENTS))owner_of(#name, &other, own_##name, is_for_expander))(a, b, c, d, e, f, x, y); \
  } \
  static type own_##name(__VA_ARGS__)
#define TIME_CALL(...) COMMON_NAME(0, __VA_ARGS__)
#define PIN_CALL(...) COMMON_NAME((int)a >= FIRST_EXPANDER_PIN, __VA_ARGS__)

TIME_CALL(void, delay, unsigned ms) { sleep_us(ms * 1000ULL); }
TIME_CALL(void, delayMicroseconds, unsigned us) { sleep_us(us); }
TIME_CALL(unsigned, millis, void) { return (now(CLOCK_MONOTONIC) - set_up_ns) / 1000000; }
TIME_CALL(unsigned, micros, void) { return (now(CLOCK_MONOTONIC) - set_up_ns) / 1000; }

/* Any mode but INPUT drives the line. PWM makes no pulses: its line is high from half of the default range. */
PIN_CALL(void, pinMode, int pin, int mode) { on_line(mode ? MAKE_OUTPUT : MAKE_INPUT, line_of(pin), PULL_AS_IT_IS); }
PIN_CALL(void, pullUpDnControl, int pin, int pull) { on_line(SET_PULL, line_of(pin), pull); }
PIN_CALL(void, digitalWrite, int pin, int value) { set_line(line_of(pin), value); }
PIN_CALL(int, digitalRead, int pin) { return on_line(GET_LEVEL, line_of(pin), 0); }
PIN_CALL(void, pwmWrite, int pin, int value) { set_line(line_of(pin), value >= 512); }
HOOK(void, pinModeAlt, int pin, int mode) { own_pinMode(pin, mode == 1); }
HOOK(int, getAlt, int pin) { return on_line(IS_OUTPUT, line_of(pin), 0); }
#define NO_EFFECT(name) HOOK(void, name, void) {}
NO_EFFECT(pwmSetMode) NO_EFFECT(pwmSetRange) NO_EFFECT(pwmSetClock) NO_EFFECT(setPadDrive) NO_EFFECT(gpioClockSet)
NO_EFFECT(setPadDrivePin) NO_EFFECT(pwmToneWrite)

/* The lines that go low do so first. */
HOOK(void, digitalWriteByte, int value) {
  uint64_t lines[2] = { 0 };
  for (int pin = 0; pin < 8; pin++) lines[value >> pin & 1] |= 1ULL << hook_wpiPinToGpio(pin);
  set_lines(lines[0], 0), set_lines(lines[1], 1);
}
HOOK(void, digitalWriteByte2, int value) { set_lines(0xff << 20, 0), set_lines((value & 0xff) << 20, 1); }

/* The real ones put the first pin in the top bit, unlike the writes. */
static unsigned read_byte(int is_second) {
  unsigned byte = 0;
  for (int at = 0; at < 8; at++) byte = byte << 1 | on_line(GET_LEVEL, is_second ? 20 + at : hook_wpiPinToGpio(at), 0);
  return byte;
}
HOOK(unsigned, digitalReadByte, void) { return read_byte(0); }
HOOK(unsigned, digitalReadByte2, void) { return read_byte(1); }

struct interrupt { int fd; void (*handler)(void); };
static void *serve_interrupt(void *given) {
  for (struct interrupt *interrupt = given; take_edges(interrupt->fd, -1) > 0 || errno == EINTR;) interrupt->handler();
  return NULL;
}
/* The edges are numbered from 1: falling, rising, both. */
HOOK(int, wiringPiISR, int pin, int edge, void (*handler)(void)) {
  struct interrupt *interrupt = malloc(sizeof *interrupt);
  interrupt->fd = on_line(WATCH_EDGES, line_of(pin), edge == 1 ? FALLS : edge == 2 ? RISES : RISES | FALLS);
  interrupt->handler = handler;
  return interrupt->fd > 0 && !pthread_create(&(pthread_t){ 0 }, NULL, serve_interrupt, interrupt) ? 0 : -1;
}

HOOK(int, wiringPiI2CSetupInterface, const char *device, int address) {
  int fd = hook_open(device, O_RDWR, 0);
  return hook_ioctl(fd, I2C_SLAVE, (void *)(intptr_t)address) ? -1 : fd;
}
HOOK(int, wiringPiI2CSetup, int address) { return hook_wiringPiI2CSetupInterface("/dev/i2c-1", address); }
static int smbus(int fd, int is_read, int command, int kind, int value) {
  union i2c_smbus_data data = { .word = value };
  if (hook_ioctl(fd, I2C_SMBUS, &(struct i2c_smbus_ioctl_data){ is_read, command, kind, &data })) return -1;
  return is_read ? data.word : 0;
}
HOOK(int, wiringPiI2CRead, int fd) { return smbus(fd, 1, 0, I2C_SMBUS_BYTE, 0); }
HOOK(int, wiringPiI2CReadReg8, int fd, int command) { return smbus(fd, 1, command, I2C_SMBUS_BYTE_DATA, 0); }
HOOK(int, wiringPiI2CReadReg16, int fd, int command) { return smbus(fd, 1, command, I2C_SMBUS_WORD_DATA, 0); }
HOOK(int, wiringPiI2CWrite, int fd, int byte) { return smbus(fd, 0, byte, I2C_SMBUS_BYTE, 0); }
HOOK(int, wiringPiI2CWriteReg8, int fd, int command, int byte) {
  return smbus(fd, 0, command, I2C_SMBUS_BYTE_DATA, byte);
}
HOOK(int, wiringPiI2CWriteReg16, int fd, int command, int word) {
  return smbus(fd, 0, command, I2C_SMBUS_WORD_DATA, word);
}

static struct channel { int fd, hz; } channels[8][4];
#define CHANNEL channels[bus & 7][select & 3]
HOOK(int, wiringPiSPIxSetupMode, int bus, int select, int hz, int mode) {
  char path[32];
  snprintf(path, sizeof path, "/dev/spidev%d.%d", bus, select);
  CHANNEL = (struct channel){ hook_open(path, O_RDWR, 0), hz };
  if (hook_ioctl(CHANNEL.fd, SPI_IOC_WR_MODE, &(uint8_t){ mode & 3 })) return -1;
  return hook_ioctl(CHANNEL.fd, SPI_IOC_WR_MAX_SPEED_HZ, &hz) ? -1 : CHANNEL.fd;
}
HOOK(int, wiringPiSPIxGetFd, int bus, int select) { return CHANNEL.fd ?: -1; }
HOOK(int, wiringPiSPIxDataRW, int bus, int select, void *data, int length) {
  return spi_transfer(CHANNEL.fd ?: -1, data, data, length, CHANNEL.hz, 0);
}
HOOK(int, wiringPiSPIxClose, int bus, int select) {
  int fd = CHANNEL.fd;
  return CHANNEL.fd = 0, fd > 0 ? close(fd) : 0;
}
HOOK(int, wiringPiSPISetupMode, int select, int hz, int mode) {
  return hook_wiringPiSPIxSetupMode(0, select, hz, mode);
}
HOOK(int, wiringPiSPISetup, int select, int hz) { return hook_wiringPiSPIxSetupMode(0, select, hz, 0); }
HOOK(int, wiringPiSPIGetFd, int select) { return hook_wiringPiSPIxGetFd(0, select); }
HOOK(int, wiringPiSPIDataRW, int select, void *data, int length) {
  return hook_wiringPiSPIxDataRW(0, select, data, length);
}
HOOK(int, wiringPiSPIClose, int select) { return hook_wiringPiSPIxClose(0, select); }
