/* Connects a solver to Galilei, over the plain-text protocol, in one dimension. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { MOST = 16 };

/* Where to stop iterating, if galilei.toml has a `solver-tolerance`. */
static double tolerance = 1e-12;

/* Takes `steps` steps of dt on a periodic grid of n cells. Fields and parameters come in the order
   of the equation: for Burgers, field[0] is u and parameter[0] is nu. */
static void solve(long n, double dx, long steps, double dt, const double *parameter, double **field) {
    /* ---- YOUR SOLVER GOES HERE, in place of these lines. ---- */
    double *u = field[0], *old = malloc(n * sizeof *old), nu = parameter[0];
    if (!old) abort();
    for (long step = 0; step < steps; step++) {
        memcpy(old, u, n * sizeof *old);
        for (long i = 0; i < n; i++) {
            double w = old[i ? i - 1 : n - 1], c = old[i], e = old[i + 1 < n ? i + 1 : 0];
            u[i] = c + dt * (nu * (w + e - 2 * c) / (dx * dx) - c * (e - w) / (2 * dx));
        }
    }
    free(old);
    /* --------------------------------------------------------- */
}

static void require(int holds) {
    if (holds) return;
    fputs("the request is not a 1-D problem in the plain-text protocol\n", stderr);
    exit(1);
}

static double *read_values(long n) {
    double *values = malloc(n * sizeof *values);
    for (long i = 0; i < n; i++) require(values && scanf("%lf", &values[i]) == 1);
    return values;
}

static void read_options(void) {
    long options, words;
    char name[64];
    require(scanf("%ld", &options) == 1);
    while (options--) {
        require(scanf("%63s %ld", name, &words) == 2);
        if (!strcmp(name, "tolerance")) require(scanf("%lf", &tolerance) == 1);
        else while (words--) require(scanf("%63s", name) == 1);
    }
}

int main(void) {
    long id, steps, n;
    int version, axes, parameters, fields;
    double t0, t1, origin, length, parameter[MOST], *field[MOST];
    char name[MOST][64];
    while (scanf(" request %d %ld %*s", &version, &id) == 2) {
        require(scanf("%d %d %d %lf %lf %ld", &axes, &parameters, &fields, &t0, &t1, &steps) == 6);
        require(axes == 1 && parameters <= MOST && fields <= MOST);
        require(scanf("%ld %lf %lf", &n, &origin, &length) == 3);
        double *x = read_values(n);
        for (int k = 0; k < parameters; k++) require(scanf("%*s %lf", &parameter[k]) == 1);
        for (int k = 0; k < fields; k++) {
            require(scanf("%63s", name[k]) == 1);
            field[k] = read_values(n);
        }
        if (version > 1) read_options();

        solve(n, length / n, steps, (t1 - t0) / steps, parameter, field);

        printf("reply %ld\n", id);
        for (int k = 0; k < fields; k++) {
            puts(name[k]);
            for (long i = 0; i < n; i++) printf("%.17g\n", field[k][i]);
            free(field[k]);
        }
        puts("end");
        fflush(stdout);
        free(x);
    }
    require(feof(stdin));
    return 0;
}
