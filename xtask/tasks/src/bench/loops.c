/* The paper's schemes as plain C loops, for comparison. Usage: loops SCHEME STEPS.
   Prints the seconds of one run of the paper's case, and the largest u at its end. */
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

enum { N = 512 };
static const double NU = 0.1, L = 2 * M_PI, H = 2 * M_PI / N;
static double store[6][N + 2];

static void wrap(double *a, double period) {
    a[0] = a[N] - period;
    a[N + 1] = a[1] + period;
}

static void ftcs(const double *restrict u, double *restrict v, double dt) {
    double advect = dt / (2 * H), diffuse = NU * dt / (H * H);
    for (int i = 1; i <= N; i++)
        v[i] = u[i] - advect * u[i] * (u[i + 1] - u[i - 1]) + diffuse * (u[i + 1] - 2 * u[i] + u[i - 1]);
}

static inline double viscous(const double *x, const double *u, int i) {
    return 2 * NU / (x[i + 1] - x[i - 1]) *
           ((u[i + 1] - u[i]) / (x[i + 1] - x[i]) - (u[i] - u[i - 1]) / (x[i] - x[i - 1]));
}

static void lagrangian(const double *restrict x, const double *restrict u, double *restrict y,
                       double *restrict v, double dt) {
    for (int i = 1; i <= N; i++) {
        y[i] = x[i] + dt * u[i];
        v[i] = u[i] + dt * viscous(x, u, i);
    }
}

static void adaptive(const double *restrict x, const double *restrict u, double *restrict y,
                     double *restrict v, double dt) {
    double *rho = store[4], *gap = store[5], total = 0, mean = 0, shift = 0, place = 0;
    for (int i = 1; i <= N; i++) {
        double slope = (u[i + 1] - u[i - 1]) / (x[i + 1] - x[i - 1]);
        rho[i] = sqrt(1 + slope * slope);
    }
    wrap(rho, 0);
    for (int i = 1; i <= N; i++) {
        total += gap[i] = 1 / (rho[i] + rho[i + 1]);
        mean += u[i] * (x[i + 1] - x[i - 1]);
    }
    double scale = L / total;
    for (int i = 1; i <= N; i++) {
        shift += x[i] - (y[i] = place);
        place += gap[i] * scale;
    }
    shift = shift / N + dt * mean / (2 * L);
    for (int i = 1; i <= N; i++) {
        y[i] += shift;
        double slope = (u[i + 1] - u[i - 1]) / (x[i + 1] - x[i - 1]);
        v[i] = u[i] + dt * viscous(x, u, i) - (dt * u[i] - (y[i] - x[i])) * slope;
    }
}

static void projection(const double *restrict u, double *restrict v, double dt) {
    double *w = store[4], mean = 0, diffuse = NU * dt / (H * H);
    for (int i = 1; i <= N; i++) mean += u[i];
    mean /= N;
    for (int i = 1; i <= N; i++) w[i] = u[i] + diffuse * (u[i + 1] - 2 * u[i] + u[i - 1]);
    wrap(w, 0);
    for (int i = 1; i <= N; i++) {
        double a = H + dt * (u[i] - u[i - 1]), b = H + dt * (u[i + 1] - u[i]), s = dt * (mean - u[i]);
        v[i] = w[i - 1] * s * (s - b) / (a * (a + b)) - w[i] * (s + a) * (s - b) / (a * b) +
               w[i + 1] * (s + a) * s / (b * (a + b));
    }
}

int main(int count, char **arguments) {
    if (count != 3) return 2;
    char scheme = arguments[1][0];
    int steps = atoi(arguments[2]);
    double *x = store[0], *u = store[1], *y = store[2], *v = store[3], *t, dt = 0.5 / steps, top = 0;
    for (int i = 0; i <= N + 1; i++) u[i] = sin(x[i] = (i - 1) * H);
    struct timespec start, end;
    clock_gettime(CLOCK_MONOTONIC, &start);
    for (int step = 0; step < steps; step++) {
        if (scheme == 'f') ftcs(u, v, dt);
        if (scheme == 'l') lagrangian(x, u, y, v, dt);
        if (scheme == 'a') adaptive(x, u, y, v, dt);
        if (scheme == 'p') projection(u, v, dt);
        wrap(v, 0);
        wrap(y, L);
        t = u, u = v, v = t;
        t = x, x = y, y = t;
    }
    clock_gettime(CLOCK_MONOTONIC, &end);
    for (int i = 1; i <= N; i++) top = fmax(top, u[i]);
    printf("%.9f %.17g\n", end.tv_sec - start.tv_sec + 1e-9 * (end.tv_nsec - start.tv_nsec), top);
    return 0;
}
