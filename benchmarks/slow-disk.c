/* Preloaded into the flight process, it makes each flush of a file take a second, as a worn SD card can. */
#define _GNU_SOURCE
#include <sys/syscall.h>
#include <unistd.h>

int fsync(int file) {
    sleep(1);
    return syscall(SYS_fsync, file);
}

int fdatasync(int file) {
    sleep(1);
    return syscall(SYS_fdatasync, file);
}
