/* us2066-16x4 on 6800-4, with rs=1,rw=2,e=3,d=4-7. Leaves "12", a digit by each ABI. */
#include "check.h"
#include <linux/gpio.h>
#include <poll.h>

enum { RS = 1, RW = 2, E = 4 };
static int lines;

static void set_v1(int bits) {
  struct gpiohandle_data data = { 0 };
  for (int at = 0; at < 7; at++) data.values[at] = bits >> at & 1;
  CHECK(!ioctl(lines, GPIOHANDLE_SET_LINE_VALUES_IOCTL, &data));
}
/* E is requested as active low. */
static void set_v2(int bits) {
  CHECK(!ioctl(lines, GPIO_V2_LINE_SET_VALUES_IOCTL, &(struct gpio_v2_line_values){ bits ^ E, 0x7f }));
}
static void send(void (*set)(int), int rs, int byte) {
  for (int shift = 4; shift >= 0; shift -= 4) {
    int bits = rs | (byte >> shift & 15) << 3;
    set(bits), set(bits | E), set(bits);
  }
  usleep(2000);
}

int main(void) {
  int chip = open("/dev/gpiochip0", O_RDWR);
  struct gpiochip_info info;
  CHECK(!ioctl(chip, GPIO_GET_CHIPINFO_IOCTL, &info) && !strcmp(info.name, "gpiochip0"));

  struct gpiohandle_request old = { { 1, 2, 3, 4, 5, 6, 7 }, GPIOHANDLE_REQUEST_OUTPUT, { 0 }, "old", 7 };
  struct gpio_v2_line_request new = { { 1, 2, 3, 4, 5, 6, 7 }, "new", { GPIO_V2_LINE_FLAG_OUTPUT, 2 }, 7 };
  new.config.attrs[0].attr = (struct gpio_v2_line_attribute){ GPIO_V2_LINE_ATTR_ID_OUTPUT_VALUES, .values = E };
  new.config.attrs[1].attr.id = GPIO_V2_LINE_ATTR_ID_FLAGS;
  new.config.attrs[1].attr.flags = GPIO_V2_LINE_FLAG_OUTPUT | GPIO_V2_LINE_FLAG_ACTIVE_LOW;
  new.config.attrs[0].mask = new.config.attrs[1].mask = E;

  CHECK(!ioctl(chip, GPIO_GET_LINEHANDLE_IOCTL, &old) && fcntl(lines = old.fd, F_GETFD) == FD_CLOEXEC);
  FAILS(ioctl(chip, GPIO_V2_GET_LINE_IOCTL, &new), EBUSY);
  struct gpio_v2_line_info line = { .offset = 3 };
  CHECK(!ioctl(chip, GPIO_V2_GET_LINEINFO_IOCTL, &line) && !strcmp(line.consumer, "old"));
  CHECK(line.flags == (GPIO_V2_LINE_FLAG_USED | GPIO_V2_LINE_FLAG_OUTPUT));
  FAILS(ioctl(chip, GPIO_GET_LINEINFO_IOCTL, &(struct gpioline_info){ info.lines }), EINVAL);
  int start_up[] = { 0x2a, 0x0d, 0x28, 0x01, 0x0c };
  for (int at = 0; at < 5; at++) send(set_v1, 0, start_up[at]);
  send(set_v1, RS, '1');

  /* A line is free as soon as it is closed. */
  for (int time = 0; time < 50; time++) close(lines), CHECK(!ioctl(chip, GPIO_GET_LINEHANDLE_IOCTL, &old)), lines = old.fd;
  close(lines);
  CHECK(!ioctl(chip, GPIO_V2_GET_LINE_IOCTL, &new));
  lines = new.fd;
  send(set_v2, RS, '2');

  /* The status is 02h, and D5 rises as its low half comes. */
  new.config.num_attrs = 3;
  new.config.attrs[2].attr.id = GPIO_V2_LINE_ATTR_ID_FLAGS;
  new.config.attrs[2].attr.flags = GPIO_V2_LINE_FLAG_INPUT | GPIO_V2_LINE_FLAG_EDGE_RISING;
  new.config.attrs[2].mask = 0x78;
  set_v2(0);
  CHECK(!ioctl(lines, GPIO_V2_LINE_SET_CONFIG_IOCTL, &new.config));
  FAILS(ioctl(lines, GPIO_V2_LINE_SET_VALUES_IOCTL, &(struct gpio_v2_line_values){ 0, 0x08 }), EPERM);
  FAILS(ioctl(lines, GPIO_V2_LINE_GET_VALUES_IOCTL, &(struct gpio_v2_line_values){ 0, 0 }), EINVAL);
  CHECK(poll(&(struct pollfd){ lines, POLLIN }, 1, 1) == 0);
  for (int half = 0; half < 2; half++) {
    struct gpio_v2_line_values values = { 0, 0x78 };
    ioctl(lines, GPIO_V2_LINE_SET_VALUES_IOCTL, &(struct gpio_v2_line_values){ RW | E, 7 });
    ioctl(lines, GPIO_V2_LINE_SET_VALUES_IOCTL, &(struct gpio_v2_line_values){ RW, 7 });
    CHECK(!ioctl(lines, GPIO_V2_LINE_GET_VALUES_IOCTL, &values) && values.bits >> 3 == 2 * half);
    ioctl(lines, GPIO_V2_LINE_SET_VALUES_IOCTL, &(struct gpio_v2_line_values){ RW | E, 7 });
  }
  struct gpio_v2_line_event event;
  CHECK(read(lines, &event, sizeof event) == sizeof event && event.offset == 5 && event.seqno == 1);
  CHECK(event.id == GPIO_V2_LINE_EVENT_RISING_EDGE);

  struct gpiohandle_request faulty = { { 20 }, GPIOHANDLE_REQUEST_INPUT | GPIOHANDLE_REQUEST_OUTPUT, .lines = 1 };
  FAILS(ioctl(chip, GPIO_GET_LINEHANDLE_IOCTL, &faulty), EINVAL);
  struct gpioevent_request button = { 20, GPIOHANDLE_REQUEST_BIAS_PULL_UP, GPIOEVENT_REQUEST_BOTH_EDGES };
  struct gpiohandle_data data;
  CHECK(!ioctl(chip, GPIO_GET_LINEEVENT_IOCTL, &button));
  CHECK(!ioctl(button.fd, GPIOHANDLE_GET_LINE_VALUES_IOCTL, &data) && data.values[0] == 1);
}
