/* Calls that take a path. */

/* Asks about any path but an ordinary file's or folder's. oled-rtl may name another in its place, in `other`. */
static int64_t ask_about(int kind, int folder, const char **path, char *other, int flags) {
  struct statx status;
  int saved = errno;
  int fault = KERNEL(SYS_statx, folder, *path, AT_SYMLINK_NOFOLLOW, STATX_TYPE, &status) ? errno : 0;
  errno = saved;
  if (fault == EFAULT || !**path) return PASS;
  int is_ordinary = !fault && (S_ISREG(status.stx_mode) || S_ISDIR(status.stx_mode));
  if (is_ordinary && kind != LIST && !strstr(*path, "sys/") && !strstr(*path, "proc/")) return PASS;
  *other = 0;
  int64_t result = ask(kind, *path, (int64_t[4]){ folder, ADDRESS(other), flags });
  if (*other) *path = other;
  return result;
}

#define OPENS(name, folder, arguments, ...) \
  HOOK(int, name, __VA_ARGS__) { \
    char other[PATH_MAX]; \
    int64_t result = ask_about(OPEN, folder, &path, other, flags); \
    return result == PASS ? REAL(name) arguments : with_errno(result); \
  }
#define FINDS(type, name, kind, folder, arguments, ...) \
  HOOK(type, name, __VA_ARGS__) { \
    char other[PATH_MAX]; \
    ask_about(kind, folder, &path, other, 0); \
    return REAL(name) arguments; \
  }

static int flags_for(const char *mode) {
  return (strchr(mode, '+') ? O_RDWR : *mode == 'r' ? O_RDONLY : O_WRONLY) | (strchr(mode, 'e') ? O_CLOEXEC : 0);
}

FINDS(void *, opendir, LIST, AT_FDCWD, (path), const char *path)

/* glob would read folders without the hooks, unless it is given functions to do it with. */
#define STATUS_HOOKS(stat, lstat, fstat, fstatat, glob, readdir) \
  FINDS(int, stat, FIND, AT_FDCWD, (path, to), const char *path, void *to) \
  FINDS(int, lstat, FIND, AT_FDCWD, (path, to), const char *path, void *to) \
  FINDS(int, fstatat, FIND, at, (at, path, to, flags), int at, const char *path, void *to, int flags) \
  HOOK(int, fstat, int fd, void *to) { return identity(fd) ? CALL(stat)("/dev/null", to) : REAL(fstat)(fd, to); } \
  HOOK(int, glob, const char *pattern, int flags, void *on_error, glob_t *found) { \
    if (!(flags & GLOB_ALTDIRFUNC) && (!strncmp(pattern, "/dev/", 5) || !strncmp(pattern, "/sys/", 5))) { \
      found->gl_opendir = hook_opendir, found->gl_readdir = (void *)readdir, found->gl_closedir = (void *)closedir; \
      found->gl_stat = (void *)CALL(stat), found->gl_lstat = (void *)CALL(lstat), flags |= GLOB_ALTDIRFUNC; \
    } \
    return REAL(glob)(pattern, flags, on_error, found); \
  }

/* Each of these has a twin for 64-bit offsets. Those with __x are from before glibc 2.33. */
#define PATH_HOOKS(N) \
  OPENS(open##N, AT_FDCWD, (path, flags, mode), const char *path, int flags, int mode) \
  OPENS(__open##N##_2, AT_FDCWD, (path, flags), const char *path, int flags) \
  OPENS(openat##N, at, (at, path, flags, mode), int at, const char *path, int flags, int mode) \
  OPENS(__openat##N##_2, at, (at, path, flags), int at, const char *path, int flags) \
  HOOK(int, creat##N, const char *path, int mode) { return hook_open##N(path, O_CREAT | O_WRONLY | O_TRUNC, mode); } \
  HOOK(FILE *, fopen##N, const char *path, const char *mode) { \
    char other[PATH_MAX]; \
    int64_t fd = ask_about(OPEN, AT_FDCWD, &path, other, flags_for(mode)); \
    return fd == PASS ? REAL(fopen##N)(path, mode) : with_errno(fd) < 0 ? NULL : hook_fdopen(fd, mode); \
  } \
  HOOK(FILE *, freopen##N, const char *path, const char *mode, FILE *stream) { \
    char other[PATH_MAX]; \
    int64_t fd = ask_about(OPEN, AT_FDCWD, &path, other, flags_for(mode)); \
    if (fd == PASS) return REAL(freopen##N)(path, mode, stream); \
    if (with_errno(fd) < 0) return NULL; \
    if ((stream = REAL(freopen##N)("/dev/null", mode, stream))) dup2(fd, fileno(stream)); \
    return close(fd), stream; \
  } \
  STATUS_HOOKS(stat##N, lstat##N, fstat##N, fstatat##N, glob##N, readdir##N) \
  FINDS(int, __xstat##N, FIND, AT_FDCWD, (version, path, to), int version, const char *path, void *to) \
  FINDS(int, __lxstat##N, FIND, AT_FDCWD, (version, path, to), int version, const char *path, void *to) \
  FINDS(int, scandir##N, LIST, AT_FDCWD, (path, to, keep, sort), const char *path, void *to, void *keep, void *sort)
PATH_HOOKS()
PATH_HOOKS(64)
#if HAS_TIME64_NAMES
STATUS_HOOKS(__stat64_time64, __lstat64_time64, __fstat64_time64, __fstatat64_time64, __glob64_time64, readdir64)
#endif
FINDS(int, statx, FIND, at, (at, path, flags, mask, to), int at, const char *path, int flags, int mask, void *to)
FINDS(int, access, FIND, AT_FDCWD, (path, mode), const char *path, int mode)
FINDS(int, eaccess, FIND, AT_FDCWD, (path, mode), const char *path, int mode)
FINDS(int, euidaccess, FIND, AT_FDCWD, (path, mode), const char *path, int mode)
FINDS(int, faccessat, FIND, at, (at, path, mode, flags), int at, const char *path, int mode, int flags)
FINDS(ssize_t, lgetxattr, FIND, AT_FDCWD, (path, key, to, room), const char *path, void *key, void *to, size_t room)
FINDS(ssize_t, getxattr, FIND, AT_FDCWD, (path, key, to, room), const char *path, void *key, void *to, size_t room)
FINDS(int, chdir, FIND, AT_FDCWD, (path), const char *path)

HOOK(char *, realpath, const char *path, char *to) {
  char other[PATH_MAX];
  if (ask_about(RESOLVE, AT_FDCWD, &path, other, 0) == 0) return to ? strcpy(to, path) : strdup(path);
  char *found = canonicalize_file_name(path);
  if (!found || !to) return found;
  return strcpy(to, found), free(found), to;
}
HOOK(char *, __realpath_chk, const char *path, char *to, size_t room) { return hook_realpath(path, to); }
