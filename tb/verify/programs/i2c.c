/* so1602a. Leaves "abcdefgh". */
#include "check.h"
#include <linux/i2c-dev.h>
#include <linux/i2c.h>

static int smbus(int fd, int direction, int command, int kind, union i2c_smbus_data *data) {
  return ioctl(fd, I2C_SMBUS, &(struct i2c_smbus_ioctl_data){ direction, command, kind, data });
}

int main(void) {
  int fd = open("/dev/i2c-1", O_RDWR);
  unsigned long functions = -1;
  CHECK(!ioctl(fd, I2C_FUNCS, &functions));
  CHECK(functions == (I2C_FUNC_I2C | I2C_FUNC_PROTOCOL_MANGLING | I2C_FUNC_SMBUS_EMUL));
  FAILS(ioctl(fd, I2C_FUNCS, NOWHERE), EFAULT);
  FAILS(ioctl(fd, I2C_SLAVE, 0x80), EINVAL);
  FAILS(ioctl(fd, 0x0799), ENOTTY);
  CHECK(!ioctl(fd, I2C_SLAVE, 0x50));
  FAILS(write(fd, "\0", 1), EREMOTEIO);
  CHECK(!ioctl(fd, I2C_SLAVE_FORCE, 0x3c) && !ioctl(fd, I2C_TIMEOUT, 10));
  FAILS(write(fd, NOWHERE, 2), EFAULT);
  FAILS(write(open("/dev/i2c-1", O_RDONLY), "\0", 1), EBADF);

  CHECK(write(fd, "\x00\x0c", 2) == 2 && write(fd, "\x40" "a", 2) == 2);
  CHECK(!smbus(fd, I2C_SMBUS_WRITE, 0, I2C_SMBUS_QUICK, NULL));
  CHECK(!smbus(fd, I2C_SMBUS_WRITE, 0x40, I2C_SMBUS_BYTE_DATA, &(union i2c_smbus_data){ .byte = 'b' }));
  CHECK(!smbus(fd, I2C_SMBUS_WRITE, 0x40, I2C_SMBUS_WORD_DATA, &(union i2c_smbus_data){ .word = 'c' | 'd' << 8 }));
  union i2c_smbus_data data = { .block = { 2, 'e', 'f' } };
  CHECK(!smbus(fd, I2C_SMBUS_WRITE, 0x40, I2C_SMBUS_I2C_BLOCK_DATA, &data));
  data.block[0] = 33;
  FAILS(smbus(fd, I2C_SMBUS_WRITE, 0x40, I2C_SMBUS_I2C_BLOCK_DATA, &data), EINVAL);
  FAILS(smbus(fd, I2C_SMBUS_READ, 0x40, I2C_SMBUS_BLOCK_DATA, &data), EOPNOTSUPP);
  FAILS(smbus(fd, I2C_SMBUS_READ, 0, I2C_SMBUS_BYTE, NULL), EINVAL);
  FAILS(smbus(fd, I2C_SMBUS_READ, 0, 99, &data), EINVAL);

  /* A block's count is sent: here it is the code 01h, which the next messages write over. */
  CHECK(!smbus(fd, I2C_SMBUS_WRITE, 0x40, I2C_SMBUS_BLOCK_DATA, &(union i2c_smbus_data){ .block = { 1, 'h' } }));
  uint8_t heard[8];
  struct i2c_msg messages[43] = {
    { 0x3c, 0, 4, (uint8_t *)"\x80\x86\x40g" },
    { 0x3c, 0, 3, (uint8_t *)"\x80\x80\x40" },
    { 0x3c, I2C_M_RD, 4, heard },
  };
  CHECK(ioctl(fd, I2C_RDWR, &(struct i2c_rdwr_ioctl_data){ messages, 3 }) == 3 && !memcmp(heard + 1, "abc", 3));
  FAILS(ioctl(fd, I2C_RDWR, &(struct i2c_rdwr_ioctl_data){ messages, 43 }), EINVAL);
  FAILS(ioctl(fd, I2C_RDWR, &(struct i2c_rdwr_ioctl_data){ messages, 0 }), EINVAL);
  CHECK(read(fd, heard, 2) == 2 && !memcmp(heard, "de", 2));
  CHECK(!smbus(fd, I2C_SMBUS_READ, 0x40, I2C_SMBUS_WORD_DATA, &data) && data.word == ('f' | 'g' << 8));

  /* The chip knows nothing of packet error checking. */
  CHECK(!ioctl(fd, I2C_PEC, 1));
  FAILS(smbus(fd, I2C_SMBUS_READ, 0x40, I2C_SMBUS_BYTE_DATA, &data), EBADMSG);
}
