// Loaded by LD_PRELOAD, this makes a process meet what a cluster's host would show it.
//   FLOCK_ERRNO  is the error with which every flock fails.
//   STRICT_LOCKS makes a lock on a journal shut out reads through any other handle, as Windows and SMB do.
//   CGROUP_ROOT  is a folder whose proc/self/cgroup and sys/fs/cgroup stand for the real ones.

#define _GNU_SOURCE
#include <dlfcn.h>
#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

#define REAL(name) ((__typeof__(&name)) dlsym(RTLD_NEXT, #name))

/** The handle that has last asked for a lock. */
static int holder = -1;

ssize_t read(int file, void *buffer, size_t size) {
  char link[64], path[PATH_MAX] = "";
  if (getenv("STRICT_LOCKS") && file != holder) {
    snprintf(link, sizeof link, "/proc/self/fd/%d", file);
    readlink(link, path, PATH_MAX - 1);
  }
  if (strrchr(path, '/') && !strcmp(strrchr(path, '/'), "/journal.ndjson")) {
    if (REAL(flock)(file, LOCK_SH | LOCK_NB)) return errno = EACCES, -1;
    REAL(flock)(file, LOCK_UN);
  }
  return REAL(read)(file, buffer, size);
}

int flock(int file, int operation) {
  holder = file;
  const char *number = getenv("FLOCK_ERRNO");
  if (!number) return REAL(flock)(file, operation);
  errno = atoi(number);
  return -1;
}

static const char *moved(const char *path, char *room) {
  const char *root = getenv("CGROUP_ROOT");
  if (!root || !path || (strcmp(path, "/proc/self/cgroup") && strncmp(path, "/sys/fs/cgroup", 14))) return path;
  snprintf(room, PATH_MAX, "%s%s", root, path);
  return room;
}

int open64(const char *path, int flags, ...) {
  char room[PATH_MAX];
  va_list rest;
  va_start(rest, flags);
  mode_t mode = flags & O_CREAT ? va_arg(rest, mode_t) : 0;
  va_end(rest);
  return REAL(open64)(moved(path, room), flags, mode);
}

int statx(int folder, const char *path, int flags, unsigned mask, struct statx *found) {
  char room[PATH_MAX];
  return REAL(statx)(folder, moved(path, room), flags, mask, found);
}
