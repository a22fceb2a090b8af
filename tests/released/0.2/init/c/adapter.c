/* Connects a solver to Galilei, over the plain-text protocol. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { MOST = 32, NAME = 64 };

/* An end of an axis: periodic, slip, no-slip, fixed or open, with values by the fields' names. */
struct end {
    char kind[NAME], name[MOST][NAME];
    int count;
    double value[MOST];
};

struct axis {
    long n;
    double origin, length;
    double *x, *faces; /* n centres; n + 1 faces, or NULL unless `stretched` is declared */
    struct end low, high;
};

struct field {
    char name[NAME];
    int on_faces[3]; /* for each axis, whether it lies on the faces across it */
    long count;
    double *values; /* with the last axis fastest */
};

/* With `mesh` or `particles` there are no axes, and these stand in their place. Indices are from 0. */
struct scattered {
    int dimensions;
    long points;          /* of the mesh, or particles */
    double *x;            /* the coordinates of each in turn; move particles here */
    long *cells;          /* their count, then for each a count of points and those points */
    long *patches;        /* their count, then the faces of each, laid out as the cells are */
    struct end *boundary; /* the kind and the values of each patch */
    double *volumes;      /* of the particles */
    double *box;          /* the origin and length of each axis, or NULL in free space */
};

/* Fields and parameters come in the order of the equation. */
struct request {
    int axes, parameters, fields;
    long steps;
    double t0, t1, parameter[MOST];
    double tolerance; /* where to stop iterating, if `solver-tolerance` is declared */
    struct axis axis[3];
    struct scattered scattered;
    struct field field[MOST];
};

static void require(int holds, const char *otherwise) {
    if (holds) return;
    fprintf(stderr, "%s\n", otherwise);
    exit(1);
}

/* Takes `steps` equal steps from t0 to t1. For Burgers, field[0] is u and parameter[0] is nu. */
static void solve(struct request *r) {
    long n = r->axis[0].n;
    double dx = r->axis[0].length / n, dt = (r->t1 - r->t0) / r->steps;

    /* ---- YOUR SOLVER GOES HERE, in place of these lines. ---- */
    double *u = r->field[0].values, *old = malloc(n * sizeof *old), nu = r->parameter[0];
    require(r->axes == 1 && old, "the sample scheme takes 1-D grids");
    for (long step = 0; step < r->steps; step++) {
        memcpy(old, u, n * sizeof *old);
        for (long i = 0; i < n; i++) {
            double w = old[i ? i - 1 : n - 1], c = old[i], e = old[i + 1 < n ? i + 1 : 0];
            u[i] = c + dt * (nu * (w + e - 2 * c) / (dx * dx) - c * (e - w) / (2 * dx));
        }
    }
    free(old);
    /* --------------------------------------------------------- */
}

/* ---- What follows reads requests and writes replies. ---- */

static void expect(int holds) { require(holds, "the request is not in the plain-text protocol"); }

static void read_word(char *word) { expect(scanf("%63s", word) == 1); }

static long read_count(long most) {
    long count;
    expect(scanf("%ld", &count) == 1 && count >= 0 && count <= most);
    return count;
}

static double read_number(void) {
    double number;
    expect(scanf("%lf", &number) == 1);
    return number;
}

static double *read_numbers(long count) {
    double *numbers = malloc(count * sizeof *numbers);
    require(numbers != NULL, "out of memory");
    for (long i = 0; i < count; i++) numbers[i] = read_number();
    return numbers;
}

static long *read_indices(long count) {
    long *indices = malloc(count * sizeof *indices);
    require(indices != NULL, "out of memory");
    for (long i = 0; i < count; i++) indices[i] = read_count(1000000000);
    return indices;
}

static void read_end(struct end *end) {
    read_word(end->kind);
    end->count = read_count(MOST);
    for (int k = 0; k < end->count; k++) {
        read_word(end->name[k]);
        end->value[k] = read_number();
    }
}

/* The options name some of the fields before those are read, so their places wait in `placed`. */
static void read_options(struct request *r, struct field *placed) {
    struct scattered *s = &r->scattered;
    char name[NAME];
    for (long options = read_count(MOST); options > 0; options--) {
        read_word(name);
        long words = read_count(1000000000);
        if (!strcmp(name, "tolerance")) {
            r->tolerance = read_number();
        } else if (!strcmp(name, "points") || !strcmp(name, "positions")) {
            s->dimensions = read_count(3);
            s->points = (words - 1) / s->dimensions;
            s->x = read_numbers(words - 1);
        } else if (!strcmp(name, "cells")) {
            s->cells = read_indices(words);
        } else if (!strcmp(name, "patches")) {
            s->patches = read_indices(words);
        } else if (!strcmp(name, "volumes")) {
            s->volumes = read_numbers(words);
        } else if (!strcmp(name, "box")) {
            s->box = read_numbers(words);
        } else if (!strcmp(name, "boundaries") && s->patches) {
            s->boundary = malloc(s->patches[0] * sizeof *s->boundary);
            require(s->boundary != NULL, "out of memory");
            for (long k = 0; k < s->patches[0]; k++) read_end(&s->boundary[k]);
        } else if (!strcmp(name, "boundaries")) {
            for (int a = 0; a < r->axes; a++) read_end(&r->axis[a].low), read_end(&r->axis[a].high);
        } else if (!strcmp(name, "staggered")) {
            for (struct field *next = placed; words > 0; next++) {
                read_word(next->name);
                long axes = read_count(3);
                words -= 2 + axes;
                while (axes--) next->on_faces[read_count(2)] = 1;
            }
        } else if (!strcmp(name, "faces")) {
            r->axis[0].faces = read_numbers(words);
        } else {
            while (words--) read_word(name);
        }
    }
}

static void read_request(struct request *r, int version) {
    struct field placed[MOST] = {0};
    char name[NAME];
    long cells = 1;
    *r = (struct request){.tolerance = 1e-12};
    r->axes = read_count(3), r->parameters = read_count(MOST), r->fields = read_count(MOST);
    r->t0 = read_number(), r->t1 = read_number(), r->steps = read_count(1000000000);
    for (int a = 0; a < 3; a++) r->axis[a].low = r->axis[a].high = (struct end){.kind = "periodic"};
    if (version > 1) read_options(r, placed);
    for (struct axis *axis = r->axis; axis < r->axis + r->axes; axis++) {
        axis->n = read_count(1000000000);
        axis->origin = read_number(), axis->length = read_number();
        axis->x = read_numbers(axis->n);
        if (axis > r->axis && axis[-1].faces) axis->faces = axis[-1].faces + axis[-1].n + 1;
        cells *= axis->n;
    }
    for (int k = 0; k < r->parameters; k++) read_word(name), r->parameter[k] = read_number();
    for (struct field *field = r->field; field < r->field + r->fields; field++) {
        read_word(field->name);
        for (int k = 0; k < r->fields; k++)
            if (!strcmp(placed[k].name, field->name)) *field = placed[k];
        field->count = version > 1 ? read_count(1000000000) : cells;
        field->values = read_numbers(field->count);
    }
}

int main(void) {
    static struct request r;
    long id;
    int version;
    while (scanf(" request %d %ld %*s", &version, &id) == 2) {
        read_request(&r, version);
        solve(&r);
        printf("reply %ld\n", id);
        for (struct field *field = r.field; field < r.field + r.fields; field++) {
            puts(field->name);
            for (long i = 0; i < field->count; i++) printf("%.17g\n", field->values[i]);
            free(field->values);
        }
        struct scattered *s = &r.scattered;
        if (s->volumes) puts("positions");
        for (long i = 0; s->volumes && i < s->points * s->dimensions; i++) printf("%.17g\n", s->x[i]);
        puts("end");
        fflush(stdout);
        for (int a = 0; a < r.axes; a++) free(r.axis[a].x);
        free(r.axis[0].faces);
        free(s->x), free(s->cells), free(s->patches), free(s->boundary), free(s->volumes), free(s->box);
    }
    expect(feof(stdin));
    return 0;
}
