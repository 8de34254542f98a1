/* With --input 5=0, 1 at 1 s, 0 at 2 s and 1 at 3 s, and no module on lines 5, 20 or 21. */
#include "check.h"
#include <poll.h>
#include <sys/epoll.h>

#define GPIO "/sys/class/gpio/"
static int store(const char *path, const char *text) {
  int fd = open(path, O_WRONLY), result = fd < 0 || write(fd, text, strlen(text) + 1) < 0 ? -1 : 0, fault = errno;
  return close(fd), errno = fault, result;
}
static int shows(const char *path, const char *text) {
  char shown[32] = "";
  FILE *file = fopen(path, "r");
  return CHECK(file && fread(shown, 1, sizeof shown - 1, file)), fclose(file), !strcmp(shown, text);
}

int main(void) {
  FAILS(store(GPIO "gpio20/value", "1"), ENOENT);
  FAILS(store(GPIO "export", "58"), EINVAL);
  FAILS(store(GPIO "export", "twenty"), EINVAL);
  FAILS(store(GPIO "unexport", "20"), EINVAL);
  CHECK(!store(GPIO "export", "20\n") && !access(GPIO "gpio20/value", W_OK) && shows(GPIO "gpio20/direction", "in\n"));
  FAILS(store(GPIO "export", "532"), EBUSY);
  FAILS(store(GPIO "gpio20/value", "1"), EPERM);
  FAILS(store(GPIO "gpio20/direction", "output"), EINVAL);
  CHECK(!store(GPIO "gpio20/active_low", "1") && !store(GPIO "gpio20/direction", "high"));
  CHECK(shows(GPIO "gpio20/value", "0\n"));
  CHECK(!store(GPIO "gpio20/active_low", "0") && shows(GPIO "gpio20/value", "1\n"));

  char level[4];
  int fd = open(GPIO "gpio20/value", O_RDWR);
  CHECK(read(fd, level, 4) == 2 && read(fd, level, 4) == 0);
  for (int time = 0; time < 40; time++) CHECK(write(fd, time % 2 ? "0" : "1", 1) == 1);
  CHECK(lseek(fd, 0, SEEK_SET) == 0 && read(fd, level, 1) == 1 && *level == '0');

  /* A write that needed no answer a moment ago fails all the same. */
  CHECK(!store(GPIO "gpio20/direction", "in"));
  FAILS(write(fd, "1", 1), EPERM);
  CHECK(!store(GPIO "unexport", "20") && access(GPIO "gpio20", F_OK));
  FAILS(write(fd, "1", 1), ENODEV);

  CHECK(!store(GPIO "export", "517") && !store(GPIO "gpio517/edge", "both") && shows(GPIO "gpio517/edge", "both\n"));
  CHECK(shows(GPIO "gpio517/value", "0\n") && shows(GPIO "gpiochip0/ngpio", "58\n"));

  struct pollfd key = { open(GPIO "gpio517/value", O_RDONLY), POLLPRI };
  CHECK(poll(&key, 1, 0) == 1 && read(key.fd, level, 1) == 1 && poll(&key, 1, 100) == 0);
  CHECK(poll(&key, 1, 5000) == 1 && key.revents == (POLLPRI | POLLERR) && key.events == POLLPRI);
  CHECK(pread(key.fd, level, 1, 0) == 1 && *level == '1' && !store(GPIO "gpio517/edge", "rising"));
  struct epoll_event event = { EPOLLPRI };
  int set = epoll_create1(0);
  CHECK(!epoll_ctl(set, EPOLL_CTL_ADD, key.fd, &event) && epoll_wait(set, &event, 1, 1500) == 0);
  CHECK(epoll_wait(set, &event, 1, 5000) == 1 && event.events & EPOLLPRI);
}
