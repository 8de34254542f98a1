/* oled0010-16x2 on spi. Leaves "abc". */
#include "check.h"
#include <linux/spi/spidev.h>

#define AT(pointer) ((uintptr_t)(pointer))

int main(void) {
  int fd = open("/dev/spidev0.0", O_RDWR);
  uint32_t speed;
  uint8_t byte;
  CHECK(!ioctl(fd, SPI_IOC_WR_MODE, &(uint8_t){ SPI_MODE_3 }) && !ioctl(fd, SPI_IOC_WR_BITS_PER_WORD, &(uint8_t){ 10 }));
  CHECK(!ioctl(fd, SPI_IOC_WR_MAX_SPEED_HZ, &(uint32_t){ 1000000 }));
  CHECK(!ioctl(fd, SPI_IOC_RD_MAX_SPEED_HZ, &speed) && speed == 1000000);
  FAILS(ioctl(fd, SPI_IOC_WR_MODE32, &(uint32_t){ SPI_LOOP }), EINVAL);
  FAILS(ioctl(fd, SPI_IOC_WR_BITS_PER_WORD, &(uint8_t){ 33 }), EINVAL);
  FAILS(write(fd, "odd", 3), EINVAL);
  FAILS(write(fd, calloc(1, 4098), 4098), EMSGSIZE);

  uint16_t start_up[] = { 0x38, 0x06, 0x01, 0x02, 0x0c, 0x200 | 'a' };
  for (int at = 0; at < 6; at++) CHECK(write(fd, start_up + at, 2) == 2), usleep(7000);

  /* One frame of two transfers with word sizes of their own, and then a second frame. */
  struct spi_ioc_transfer transfers[] = {
    { .tx_buf = AT("\2"), .len = 1, .bits_per_word = 2 },
    { .tx_buf = AT("b"), .len = 1, .bits_per_word = 8, .cs_change = 1, .delay_usecs = 1000 },
    { .tx_buf = AT(&(uint16_t){ 0x200 | 'c' }), .len = 2, .speed_hz = 100000, .delay_usecs = 1000 },
  };
  CHECK(ioctl(fd, SPI_IOC_MESSAGE(3), transfers) == 4);

  /* A status read, with the low bit first, over two messages. */
  CHECK(!ioctl(fd, SPI_IOC_WR_LSB_FIRST, &(uint8_t){ 1 }));
  CHECK(!ioctl(fd, SPI_IOC_RD_MODE, &byte) && byte == (SPI_MODE_3 | SPI_LSB_FIRST));
  struct spi_ioc_transfer question = { .tx_buf = AT(&(uint16_t){ 2 }), .len = 2, .cs_change = 1 };
  struct spi_ioc_transfer answer = { .rx_buf = AT(&byte), .len = 1, .bits_per_word = 8 };
  CHECK(ioctl(fd, SPI_IOC_MESSAGE(1), &question) == 2 && ioctl(fd, SPI_IOC_MESSAGE(1), &answer) == 1 && byte == 0xc0);
}
