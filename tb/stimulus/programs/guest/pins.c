/* What the replacements of wiringPi and bcm2835 share. The real ones write the processor's registers. */

/* As in ../devices/registers.ts. Both libraries number the pulls so too. */
enum { MAKE_INPUT = 1, MAKE_OUTPUT, SET_PULL, GET_LEVEL, IS_OUTPUT, WATCH_EDGES };
enum { PULL_NONE, PULL_DOWN, PULL_UP, PULL_AS_IT_IS };
enum { RISES = 1, FALLS };
enum { LINES = 58 };

/* The program knows of no descriptor, and may close it. */
static int64_t registers(void) {
  static int fd = -1;
  static int64_t file;
  if (!file || inode(fd) != file) file = identity(fd = hook_open("/dev/oled-rtl-gpio", O_RDWR | O_CLOEXEC, 0));
  return file;
}

static int on_line(int request, unsigned line, int value) {
  return line < LINES ? control(registers(), request, (void *)(uintptr_t)(line | (value & 3) << 8)) : 0;
}

/* At one instant. */
static void set_lines(uint64_t mask, int is_high) {
  uint8_t pairs[2 * LINES], *next = pairs;
  for (mask &= (1ULL << LINES) - 1; mask; mask &= mask - 1) *next++ = __builtin_ctzll(mask), *next++ = is_high != 0;
  transfer(WRITE, registers(), pairs, next - pairs, HERE);
}
static void set_line(unsigned line, int is_high) { if (line < LINES) set_lines(1ULL << line, is_high); }

/* Takes the edges that have come on a descriptor of WATCH_EDGES. Returns what poll does. */
static int take_edges(int fd, int ms) {
  int ready = hook_poll(&(struct pollfd){ fd, POLLIN }, 1, ms);
  if (ready > 0) recv(fd, (char[256]){ 0 }, 256, MSG_DONTWAIT);
  return ready;
}

static int spi_transfer(int fd, const void *from, void *to, unsigned length, unsigned hz, int stays_selected) {
  struct spi_ioc_transfer message = { ADDRESS(from), ADDRESS(to), length, hz, 0, 8, stays_selected };
  return hook_ioctl(fd, SPI_IOC_MESSAGE(1), &message);
}
