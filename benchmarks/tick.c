/* The baseline for lateness: sleeps until each period begins, and prints how late it woke. Takes HZ and SECONDS. */
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

static long long now(void) {
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return time.tv_sec * 1000000000LL + time.tv_nsec;
}

static int ascending(const void *a, const void *b) {
    long long difference = *(const long long *)a - *(const long long *)b;
    return (difference > 0) - (difference < 0);
}

int main(int count, char **words) {
    if (count != 3) return 2;
    long long period = 1000000000LL / atoi(words[1]);
    int ticks = atoi(words[1]) * atoi(words[2]);
    long long *late = calloc(ticks, sizeof *late);
    long long due = now();
    long long missed = 0;
    for (int i = 0; i < ticks; i++) {
        due += period;
        struct timespec until = {due / 1000000000LL, due % 1000000000LL};
        while (clock_nanosleep(CLOCK_MONOTONIC, TIMER_ABSTIME, &until, NULL) != 0) {}
        late[i] = now() - due;
        /* As in the scheduler, periods that were missed are skipped. */
        missed += late[i] / period;
        due += late[i] / period * period;
    }
    qsort(late, ticks, sizeof *late, ascending);
    printf("{\"p50_us\": %lld, \"p99_us\": %lld, \"max_us\": %lld, \"missed\": %lld}\n", late[ticks / 2] / 1000,
           late[ticks * 99LL / 100] / 1000, late[ticks - 1] / 1000, missed);
    return 0;
}
