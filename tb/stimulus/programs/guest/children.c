/* oled-rtl can then name a child that it never heard. After vfork, the spare connections are the parent's. */
static void announce(const char *path) {
  int fd = dial();
  if (fd >= 0) converse(&fd, RUN, path, (int64_t[4]){ AT_FDCWD }), close(fd);
}

/* A child that is given an environment of its own must not lose this library, or it would reach real devices. */
#define STARTS(name, arguments, ...) \
  HOOK(int, name, __VA_ARGS__, char *const *words, char *const *given) { \
    int count = 0, has_library = 0; \
    for (; given && given[count]; count++) has_library |= !strncmp(given[count], preload, strlen(preload)); \
    char *environment[count + 2]; \
    for (int at = 0; at < count; at++) environment[at] = given[at]; \
    environment[count] = has_library ? NULL : preload, environment[count + 1] = NULL; \
    announce(path); \
    return REAL(name) arguments; \
  }
STARTS(execve, (path, words, environment), const char *path)
STARTS(execvpe, (path, words, environment), const char *path)
STARTS(posix_spawn, (id, path, files, how, words, environment), void *id, const char *path, void *files, void *how)
STARTS(posix_spawnp, (id, path, files, how, words, environment), void *id, const char *path, void *files, void *how)
HOOK(int, execv, const char *path, char *const *words) { return hook_execve(path, words, environ); }
HOOK(int, execvp, const char *path, char *const *words) { return hook_execvpe(path, words, environ); }
/* These start a shell without the hooks above, in an environment that the program may have emptied. */
static void keep_library(void) { if (!getenv("LD_PRELOAD")) putenv(preload); }
HOOK(int, system, const char *command) { return keep_library(), REAL(system)(command); }
HOOK(FILE *, popen, const char *command, const char *mode) { return keep_library(), REAL(popen)(command, mode); }
