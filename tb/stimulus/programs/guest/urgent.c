/*
 * A `value` in sysfs tells of an edge by POLLPRI, until it is read. oled-rtl can only send a plain byte, so such a
 * descriptor is watched for POLLRDNORM, and that is renamed.
 */

static int is_urgent(int fd) {
  int is_marked = 0, saved = errno;
  getsockopt(fd, SOL_SOCKET, SO_OOBINLINE, &is_marked, &(socklen_t){ sizeof is_marked });
  return errno = saved, is_marked && identity(fd);
}

static void forget_urgent(int fd) {
  int saved = errno;
  if (is_urgent(fd)) while (recv(fd, (char[256]){ 0 }, 256, MSG_DONTWAIT) > 0);
  errno = saved;
}

static uint32_t as_urgent(uint32_t events) {
  return events & POLLRDNORM ? (events & ~POLLRDNORM) | POLLPRI | POLLERR : events;
}

#define EACH_URGENT(entry, list, count) \
  for (struct pollfd *entry = list; entry < (list) + (count); entry++) \
    if (entry->events & POLLPRI && is_urgent(entry->fd))
#define POLL_WITH_URGENT(list, count, call) ({ \
  EACH_URGENT(entry, list, count) entry->events |= POLLRDNORM; \
  int found = call; \
  EACH_URGENT(entry, list, count) entry->events &= ~POLLRDNORM, entry->revents = as_urgent(entry->revents); \
  found; })

/* epoll does not say which descriptor an event is from, so the others are left alone only until one is watched. */
static int watches_urgent;
HOOK(int, epoll_ctl, int set, int how, int fd, struct epoll_event *event) {
  if (how == EPOLL_CTL_DEL || !is_urgent(fd) || !(event->events & EPOLLPRI)) return REAL(epoll_ctl)(set, how, fd, event);
  watches_urgent = 1;
  return REAL(epoll_ctl)(set, how, fd, &(struct epoll_event){ event->events | EPOLLRDNORM, event->data });
}

static int with_urgent(struct epoll_event *events, int count) {
  for (int at = 0; watches_urgent && at < count; at++) events[at].events = as_urgent(events[at].events);
  return count;
}
