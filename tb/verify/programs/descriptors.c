/* so1602a. Leaves "abcdefghij", each letter by another way to the device. */
#include "check.h"
#include <linux/i2c-dev.h>
#include <pthread.h>

static int addressed(int fd) { return CHECK(fd >= 0 && !ioctl(fd, I2C_SLAVE, 0x3c)), fd; }
static void show(int fd, char letter) { CHECK(write(fd, (char[]){ 0x40, letter }, 2) == 2); }
static void *show_later(void *fd) { return usleep(100000), show(*(int *)fd, 'h'), NULL; }

int main(int count, char **arguments) {
  if (count > 2) return show(atoi(arguments[2]), 'e'), 0;
  struct stat status;
  CHECK(!access("/dev/i2c-1", R_OK | W_OK) && !stat("/dev/i2c-1", &status) && S_ISCHR(status.st_mode));
  FAILS(open("/dev/gpiomem", O_RDWR), ENOENT);

  int first = addressed(openat(open("/dev", O_DIRECTORY), "i2c-1", O_RDWR));
  CHECK(!fstat(first, &status) && S_ISCHR(status.st_mode) && write(first, "\x00\x0c", 2) == 2);
  show(first, 'a');
  int fd = dup2(first, 40);
  close(first);
  show(fd, 'b');
  if (!fork()) show(fd, 'c'), _exit(0);
  wait(NULL);
  CHECK(!symlink("/dev/../dev//i2c-7", arguments[1]));
  show(addressed(open(arguments[1], O_WRONLY)), 'd');
  if (!fork()) execl(arguments[0], arguments[0], "child", "40", NULL);
  wait(NULL);

  CHECK(!chdir("/dev"));
  FILE *stream = fopen("i2c-1", "r+");
  addressed(fileno(stream));
  CHECK(fputs("@f", stream) >= 0 && !fflush(stream) && fprintf(stream, "@g") == 2 && !fclose(stream));

  /* The shorter sleep ends first, whichever began first. */
  pthread_t thread;
  pthread_create(&thread, NULL, show_later, &fd);
  usleep(101000);
  show(fd, 'i');
  pthread_join(thread, NULL);

  for (int other = 3; other < 1024; other++) close(other);
  show(addressed(open("/dev/i2c-1", O_RDWR)), 'j');
}
