/* The bcm2835 library, after its bcm2835.h. Its SPI and I²C controllers are spidev's and i2c-dev's here. */

/* What the library takes the processor's clock to be, and divides. */
enum { CORE_HZ = 250000000 };
#define BCM(type, name, ...) HOOK(type, bcm2835_##name, __VA_ARGS__)

static int64_t initialised_ns;
BCM(int, init, void) { return initialised_ns = now(CLOCK_MONOTONIC), 1; }
BCM(int, close, void) { return 1; }

BCM(void, delay, unsigned ms) { sleep_us(ms * 1000ULL); }
BCM(void, delayMicroseconds, uint64_t us) { sleep_us(us); }
BCM(unsigned, millis, void) { return (now(CLOCK_MONOTONIC) - initialised_ns) / 1000000; }
BCM(uint64_t, st_read, void) { return now(CLOCK_MONOTONIC) / 1000; }
BCM(void, st_delay, uint64_t from_us, uint64_t us) {
  sleep_for((from_us + us) / 1000000, (from_us + us) % 1000000 * 1000, TIMER_ABSTIME, NULL);
}

/* Function 1 is output. Any other leaves the line to the wire, or to a controller. */
BCM(void, gpio_fsel, uint8_t line, uint8_t function) {
  on_line(function == 1 ? MAKE_OUTPUT : MAKE_INPUT, line, PULL_AS_IT_IS);
}
BCM(void, gpio_write, uint8_t line, uint8_t is_high) { set_line(line, is_high); }
BCM(void, gpio_set, uint8_t line) { set_line(line, 1); }
BCM(void, gpio_clr, uint8_t line) { set_line(line, 0); }
BCM(void, gpio_write_multi, uint32_t mask, uint8_t is_high) { set_lines(mask, is_high); }
BCM(void, gpio_set_multi, uint32_t mask) { set_lines(mask, 1); }
BCM(void, gpio_clr_multi, uint32_t mask) { set_lines(mask, 0); }
BCM(void, gpio_write_mask, uint32_t value, uint32_t mask) { set_lines(value & mask, 1), set_lines(~value & mask, 0); }
BCM(uint8_t, gpio_lev, uint8_t line) { return on_line(GET_LEVEL, line, 0); }
BCM(void, gpio_set_pud, uint8_t line, uint8_t pull) { on_line(SET_PULL, line, pull); }
static uint8_t next_pull;
BCM(void, gpio_pud, uint8_t pull) { next_pull = pull; }
BCM(void, gpio_pudclk, uint8_t line, uint8_t is_on) { if (is_on) on_line(SET_PULL, line, next_pull); }
NO_EFFECT(bcm2835_gpio_set_pad) NO_EFFECT(bcm2835_pwm_set_clock) NO_EFFECT(bcm2835_pwm_set_mode)
NO_EFFECT(bcm2835_pwm_set_range) NO_EFFECT(bcm2835_pwm_set_data)

static struct detector { int fd, edges, levels, has_fired; } detectors[256];
static void detect(uint8_t line, int edges) {
  struct detector *detector = &detectors[line];
  if (detector->fd > 0) close(detector->fd);
  detector->edges = edges, detector->fd = edges ? on_line(WATCH_EDGES, line, edges) : 0;
}
#define DETECTS(name, edge) \
  BCM(void, gpio_##name, uint8_t line) { detect(line, detectors[line].edges | edge); } \
  BCM(void, gpio_clr_##name, uint8_t line) { detect(line, detectors[line].edges & ~edge); }
DETECTS(ren, RISES) DETECTS(fen, FALLS) DETECTS(aren, RISES) DETECTS(afen, FALLS)
/* A level is seen only at the moments when the program asks. */
#define DETECTS_LEVEL(name, level) \
  BCM(void, gpio_##name, uint8_t line) { detectors[line].levels |= 1 << level; } \
  BCM(void, gpio_clr_##name, uint8_t line) { detectors[line].levels &= ~(1 << level); }
DETECTS_LEVEL(len, 0) DETECTS_LEVEL(hen, 1)
BCM(uint8_t, gpio_eds, uint8_t line) {
  struct detector *detector = &detectors[line];
  now(CLOCK_MONOTONIC);
  if (detector->levels) detector->has_fired |= detector->levels >> on_line(GET_LEVEL, line, 0) & 1;
  return detector->has_fired |= detector->fd > 0 && take_edges(detector->fd, 0) > 0;
}
BCM(void, gpio_set_eds, uint8_t line) { hook_bcm2835_gpio_eds(line), detectors[line].has_fired = 0; }
BCM(uint32_t, gpio_eds_multi, uint32_t mask) {
  uint32_t fired = 0;
  for (; mask; mask &= mask - 1) if (hook_bcm2835_gpio_eds(__builtin_ctz(mask))) fired |= mask & -mask;
  return fired;
}
BCM(void, gpio_set_eds_multi, uint32_t mask) {
  for (; mask; mask &= mask - 1) hook_bcm2835_gpio_set_eds(__builtin_ctz(mask));
}

/* The real ones would crash, as no registers are mapped. */
#define NOT_SERVED(name) \
  BCM(void, name, void) { \
    fputs("oled-rtl: the program called bcm2835_" #name ", but the processor's registers are not served\n", stderr); \
    exit(1); \
  }
NOT_SERVED(peri_read) NOT_SERVED(peri_read_nb) NOT_SERVED(peri_write) NOT_SERVED(peri_write_nb)
NOT_SERVED(peri_set_bits) NOT_SERVED(gpio_pad) NOT_SERVED(aux_spi_begin) NOT_SERVED(smi_begin)

/* Chip selects 2 and 3 are both lines, and neither. */
static struct { int fds[2]; uint8_t select, mode, active_high, is_low_first; uint16_t divider; } spi;
BCM(int, spi_begin, void) {
  for (int line = 7; line <= 11; line++) on_line(MAKE_INPUT, line, PULL_AS_IT_IS);
  spi.select = spi.mode = spi.active_high = 0;
  return 1;
}
NO_EFFECT(bcm2835_spi_end)
BCM(void, spi_setBitOrder, uint8_t order) { spi.is_low_first = order == 0; }
BCM(void, spi_setClockDivider, uint16_t divider) { spi.divider = divider & ~1; }
BCM(void, spi_set_speed_hz, uint32_t hz) { spi.divider = CORE_HZ / hz & ~1; }
BCM(void, spi_chipSelect, uint8_t select) { spi.select = select & 3; }
BCM(void, spi_setChipSelectPolarity, uint8_t select, uint8_t level) {
  spi.active_high = (spi.active_high & ~(1 << select)) | level << select;
}

static int spi_device(void) {
  int *fd = &spi.fds[spi.select == 1];
  uint8_t select = spi.select == 3 ? SPI_NO_CS : spi.active_high >> spi.select & 1 ? SPI_CS_HIGH : 0;
  if (*fd <= 0) *fd = hook_open(spi.select == 1 ? "/dev/spidev0.1" : "/dev/spidev0.0", O_RDWR | O_CLOEXEC, 0);
  return hook_ioctl(*fd, SPI_IOC_WR_MODE, &(uint8_t){ spi.mode | select }), *fd;
}
/* The clock takes its new rest at once, which matters to a program that moves chip select by itself. */
BCM(void, spi_setDataMode, uint8_t mode) { spi.mode = mode & 3, spi_device(); }

/* The library turns the bits round itself, so a Pi takes the low bit first from it. */
static void copy_in_order(uint8_t *to, const uint8_t *from, unsigned length) {
  for (unsigned at = 0; at < length; at++) {
    uint8_t turned = 0;
    for (int bit = 0; bit < 8; bit++) turned = turned << 1 | (from[at] >> bit & 1);
    to[at] = spi.is_low_first ? turned : from[at];
  }
}
BCM(void, spi_transfernb, const uint8_t *from, uint8_t *to, uint32_t length) {
  uint8_t part[4096];
  for (uint32_t at = 0, fd = spi_device(), size; at < length; at += size) {
    size = length - at < sizeof part ? length - at : sizeof part;
    copy_in_order(part, from + at, size);
    spi_transfer(fd, part, part, size, CORE_HZ / (spi.divider ?: 65536), at + size < length);
    if (to) copy_in_order(to + at, part, size);
  }
}
BCM(void, spi_transfern, uint8_t *bytes, uint32_t length) { hook_bcm2835_spi_transfernb(bytes, bytes, length); }
BCM(void, spi_writenb, const uint8_t *from, uint32_t length) { hook_bcm2835_spi_transfernb(from, NULL, length); }
BCM(uint8_t, spi_transfer, uint8_t byte) { return hook_bcm2835_spi_transfern(&byte, 1), byte; }
BCM(void, spi_write, uint16_t word) {
  spi_transfer(spi_device(), (uint8_t[]){ word >> 8, word }, NULL, 2, CORE_HZ / (spi.divider ?: 65536), 0);
}

static struct { int fd; uint8_t address; } i2c;
static int i2c_device(void) { return i2c.fd > 0 ? i2c.fd : (i2c.fd = hook_open("/dev/i2c-1", O_RDWR | O_CLOEXEC, 0)); }
BCM(int, i2c_begin, void) { return i2c_device() > 0; }
NO_EFFECT(bcm2835_i2c_end)
BCM(void, i2c_setSlaveAddress, uint8_t address) { i2c.address = address & 0x7f; }
/* A request that ../devices/i2c-dev.ts adds. */
enum { I2C_CLOCK = 0x7f0 };
BCM(void, i2c_setClockDivider, uint16_t divider) {
  hook_ioctl(i2c_device(), I2C_CLOCK, (void *)(intptr_t)(CORE_HZ / (divider & ~1 ?: 32768)));
}
BCM(void, i2c_set_baudrate, uint32_t hz) { hook_bcm2835_i2c_setClockDivider(CORE_HZ / hz); }

/* Returns 1 for a missing acknowledge. */
static uint8_t i2c_exchange(void *from, uint32_t written, void *to, uint32_t read) {
  struct i2c_msg messages[] = { { i2c.address, 0, written, from }, { i2c.address, I2C_M_RD, read, to } };
  int first = !from && to, count = to ? 2 - first : 1;
  return hook_ioctl(i2c_device(), I2C_RDWR, &(struct i2c_rdwr_ioctl_data){ messages + first, count }) < 0;
}
BCM(uint8_t, i2c_write, void *from, uint32_t length) { return i2c_exchange(from, length, NULL, 0); }
BCM(uint8_t, i2c_read, void *to, uint32_t length) { return i2c_exchange(NULL, 0, to, length); }
BCM(uint8_t, i2c_read_register_rs, void *command, void *to, uint32_t length) {
  return i2c_exchange(command, 1, to, length);
}
BCM(uint8_t, i2c_write_read_rs, void *from, uint32_t written, void *to, uint32_t read) {
  return i2c_exchange(from, written, to, read);
}
