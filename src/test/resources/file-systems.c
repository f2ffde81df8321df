/* Preloaded into a process, it gives the local disk the habits of other file systems, as the environment asks. */
#define _GNU_SOURCE
#include <dlfcn.h>
#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#define NEXT(name) ((__typeof__(&name)) dlsym(RTLD_NEXT, #name))

/* Windows: the file HELD_OPEN cannot be renamed or replaced, for the first HELD_TRIES tries if that is given. */
int rename(const char *from, const char *to) {
    static int tries;
    const char *held = getenv("HELD_OPEN"), *most = getenv("HELD_TRIES");
    if (held && (!strcmp(from, held) || !strcmp(to, held)) && (!most || tries++ < atoi(most))) {
        errno = EBUSY;
        return -1;
    }
    return NEXT(rename)(from, to);
}

/* NFS: a file that is deleted while it is open stays under another name, until it is closed. */
static int lingering = -1;
static char silly[PATH_MAX];

int unlink(const char *path) {
    struct stat wanted, open;
    if (getenv("SILLY_RENAME") && strstr(path, "/.driftlab/") && !stat(path, &wanted)) {
        for (int fd = 3; fd < 256; fd++) {
            if (!fstat(fd, &open) && open.st_ino == wanted.st_ino && open.st_dev == wanted.st_dev) {
                snprintf(silly, sizeof silly, "%s.nfs0001", path);
                lingering = fd;
                return rename(path, silly);
            }
        }
    }
    return NEXT(unlink)(path);
}

int close(int fd) {
    if (fd == lingering) {
        lingering = -1;
        NEXT(unlink)(silly);
    }
    return NEXT(close)(fd);
}

/* A cluster whose locks hold within one node: every lock is granted. */
static int control(int fd, int command, va_list rest) {
    return getenv("LOCAL_LOCKS") && command == F_SETLK ? 0 : NEXT(fcntl)(fd, command, va_arg(rest, void *));
}

#define CONTROL(name) \
    int name(int fd, int command, ...) { \
        va_list rest; \
        va_start(rest, command); \
        int result = control(fd, command, rest); \
        va_end(rest); \
        return result; \
    }
CONTROL(fcntl)
CONTROL(fcntl64)
