/* Viscous Burgers' equation on a periodic line, divided among MPI ranks.
 *
 *     burgers REQUEST REPLY [--stale-halo]
 *
 * It reads the text form of a request, and writes a table. With --stale-halo, the second stage of
 * each step reuses the halo of the first: a fault that one rank alone cannot show. */

#include <mpi.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

typedef struct {
    int cells, steps;
    double t0, t1, length, nu;
    double *x, *u;
} Problem;

static int rank, ranks;

static void require(int holds, const char *what) {
    if (!holds) {
        fprintf(stderr, "rank %d: %s\n", rank, what);
        MPI_Abort(MPI_COMM_WORLD, 1);
    }
}

static double *numbers(int count) {
    double *values = calloc((size_t)count, sizeof *values);
    require(values != NULL, "out of memory");
    return values;
}

static double *read_numbers(FILE *file, int count) {
    double *values = numbers(count);
    for (int i = 0; i < count; i++) require(fscanf(file, "%lf", &values[i]) == 1, "a number is missing");
    return values;
}

static void skip_words(FILE *file, int count) {
    for (int i = 0; i < count; i++) require(fscanf(file, "%*s") != EOF, "the request is cut short");
}

static Problem read_request(const char *path) {
    Problem p;
    int version, axes, options = 0, words;
    FILE *file = fopen(path, "r");
    require(file != NULL, "cannot open the request");
    require(fscanf(file, "request %d %*s %*s %d %*d %*d %lf %lf %d", &version, &axes, &p.t0, &p.t1,
                   &p.steps) == 5 && axes == 1, "this is no request in one dimension");
    if (version == 2) require(fscanf(file, "%d", &options) == 1, "the options are missing");
    while (options--) {
        require(fscanf(file, "%*s %d", &words) == 1, "an option is cut short");
        skip_words(file, words);
    }
    require(fscanf(file, "%d %*f %lf", &p.cells, &p.length) == 2, "the axis is missing");
    p.x = read_numbers(file, p.cells);
    require(fscanf(file, " nu %lf", &p.nu) == 1, "nu is missing");
    skip_words(file, version == 2 ? 2 : 1);
    p.u = read_numbers(file, p.cells);
    fclose(file);
    return p;
}

/* A block has its n values at 1 to n, between two ghost cells. */
static void exchange(double *block, int n) {
    int left = (rank + ranks - 1) % ranks, right = (rank + 1) % ranks;
    MPI_Sendrecv(&block[1], 1, MPI_DOUBLE, left, 0, &block[n + 1], 1, MPI_DOUBLE, right, 0,
                 MPI_COMM_WORLD, MPI_STATUS_IGNORE);
    MPI_Sendrecv(&block[n], 1, MPI_DOUBLE, right, 1, &block[0], 1, MPI_DOUBLE, left, 1,
                 MPI_COMM_WORLD, MPI_STATUS_IGNORE);
}

static double rate(const Problem *p, const double *u) {
    double h = p->length / p->cells;
    return p->nu * (u[-1] + u[1] - 2 * u[0]) / (h * h) - u[0] * (u[1] - u[-1]) / (2 * h);
}

/* The midpoint rule. */
static void advance(const Problem *p, double *u, int n, int stale_halo) {
    double dt = (p->t1 - p->t0) / p->steps, *half = numbers(n + 2);
    for (int step = 0; step < p->steps; step++) {
        exchange(u, n);
        for (int i = 1; i <= n; i++) half[i] = u[i] + dt / 2 * rate(p, &u[i]);
        if (stale_halo && ranks > 1) {
            half[0] = u[0];
            half[n + 1] = u[n + 1];
        } else {
            exchange(half, n);
        }
        for (int i = 1; i <= n; i++) u[i] += dt * rate(p, &half[i]);
    }
    free(half);
}

/* The ranks take turns, the last one first. Galilei matches rows by their coordinates. */
static void write_reply(const char *path, const double *x, const double *u, int n) {
    for (int turn = ranks - 1; turn >= 0; turn--) {
        if (turn == rank) {
            FILE *file = fopen(path, "a");
            require(file != NULL, "cannot write the reply");
            if (rank == ranks - 1) fprintf(file, "x,u\n");
            for (int i = 0; i < n; i++) fprintf(file, "%.17g,%.17g\n", x[i], u[i]);
            require(fclose(file) == 0, "cannot finish the reply");
        }
        MPI_Barrier(MPI_COMM_WORLD);
    }
}

int main(int argc, char **argv) {
    MPI_Init(&argc, &argv);
    MPI_Comm_rank(MPI_COMM_WORLD, &rank);
    MPI_Comm_size(MPI_COMM_WORLD, &ranks);
    require(argc >= 3, "usage: burgers REQUEST REPLY [--stale-halo]");

    Problem p = read_request(argv[1]);
    require(p.cells >= ranks, "there are more ranks than cells");
    int first = rank * p.cells / ranks, n = (rank + 1) * p.cells / ranks - first;
    printf("rank %d of %d has %d cells\n", rank, ranks, n);
    double *u = numbers(n + 2);
    memcpy(&u[1], &p.u[first], (size_t)n * sizeof *u);
    advance(&p, u, n, argc > 3 && strcmp(argv[3], "--stale-halo") == 0);
    write_reply(argv[2], &p.x[first], &u[1], n);

    free(u);
    free(p.x);
    free(p.u);
    return MPI_Finalize();
}
