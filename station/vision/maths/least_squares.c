#include "station/vision/maths/least_squares.h"

#include "station/vision/maths/opencv.h"
#include "station/vision/maths/vector.h"

#include <string.h>

#define MAX_SIZE QC_FIT_MAX_PARAMETERS
#define FIRST_DAMPING 1e-3
#define DAMPING_FACTOR 8
#define MAX_TRIES 6
#define SETTLED_GAIN 2e-3 /* of the cost */

/* The normal equations, with each parameter in units of its step. */
typedef struct {
    double matrix[MAX_SIZE * MAX_SIZE];
    double downhill[MAX_SIZE];
} Equations;

QC_VECTORISED static float dot_product(const float *a, const float *b, int count)
{
    float sum = 0;

#pragma omp simd reduction(+ : sum)
    for (int i = 0; i < count; i++)
        sum += a[i] * b[i];
    return sum;
}

QC_VECTORISED static void subtract(float *restrict from, const float *restrict values, int count)
{
    for (int i = 0; i < count; i++)
        from[i] -= values[i];
}

static double cost_at(QcFit *fit, const double *values, float *misfits)
{
    fit->misfit(fit, values, misfits);

    double cost = dot_product(misfits, misfits, fit->n_data);

    for (int i = 0; i < fit->n_parameters; i++) {
        const QcParameter *parameter = &fit->parameters[i];

        if (parameter->prior_spread > 0)
            cost += qc_square((values[i] - parameter->prior) / parameter->prior_spread);
    }
    return cost;
}

static void linearise(QcFit *fit, double *values, const float *misfits, float *slopes,
                      Equations *equations)
{
    int size = fit->n_parameters, count = fit->n_data;

    memset(equations, 0, sizeof *equations);
    for (int i = 0; i < size; i++) {
        const QcParameter *parameter = &fit->parameters[i];
        double *row = equations->matrix + i * size, value = values[i];
        float *slope = slopes + (gsize)i * count;

        row[i] = 1e-9;
        if (parameter->step == 0)
            continue;
        values[i] = value + parameter->step;
        fit->misfit(fit, values, slope);
        values[i] = value;
        subtract(slope, misfits, count);
        for (int j = 0; j <= i; j++)
            if (fit->parameters[j].step != 0)
                row[j] += dot_product(slope, slopes + (gsize)j * count, count);
        equations->downhill[i] = -dot_product(slope, misfits, count);
        if (parameter->prior_spread > 0) {
            double pull = parameter->step / qc_square(parameter->prior_spread);

            row[i] += pull * parameter->step;
            equations->downhill[i] -= pull * (value - parameter->prior);
        }
    }
}

static void propose(const QcFit *fit, Equations equations, double damping, const double *values,
                    double *proposal)
{
    int size = fit->n_parameters;

    for (int i = 0; i < size; i++) {
        const QcParameter *parameter = &fit->parameters[i];
        gboolean at_bound =
            equations.downhill[i] < 0 ? values[i] <= parameter->low : values[i] >= parameter->high;

        /* One that presses on its bound stays there, so that the others can move freely. */
        equations.matrix[i * size + i] *= at_bound ? 1e9 : 1 + damping;
    }

    gboolean solved = qc_opencv()->solve(equations.matrix, equations.downhill, size);

    for (int i = 0; i < size; i++) {
        const QcParameter *parameter = &fit->parameters[i];
        double moved = values[i] + (solved ? equations.downhill[i] * parameter->step : 0);

        proposal[i] =
            parameter->step == 0 ? values[i] : fmin(fmax(moved, parameter->low), parameter->high);
    }
}

static void set_errors(QcFit *fit, const Equations *equations)
{
    for (int i = 0; i < fit->n_parameters; i++) {
        Equations copy = *equations;

        memset(copy.downhill, 0, sizeof copy.downhill);
        copy.downhill[i] = 1;
        fit->parameters[i].error = qc_opencv()->solve(copy.matrix, copy.downhill, fit->n_parameters)
                                       ? sqrt(copy.downhill[i]) * fit->parameters[i].step
                                       : INFINITY;
    }
}

void qc_fit_run(QcFit *fit, int max_rounds)
{
    g_autofree float *misfits = g_new(float, (gsize)(fit->n_parameters + 1) * fit->n_data + 1);
    double values[MAX_SIZE] = {0}, proposal[MAX_SIZE] = {0}, damping = FIRST_DAMPING;
    Equations equations = {0};

    for (int i = 0; i < fit->n_parameters; i++)
        values[i] = fit->parameters[i].value;
    fit->cost = cost_at(fit, values, misfits);
    for (int round = 0; round < max_rounds; round++) {
        double before = fit->cost;

        linearise(fit, values, misfits, misfits + fit->n_data, &equations);
        for (int tries = 0; tries < MAX_TRIES; tries++) {
            propose(fit, equations, damping, values, proposal);

            double cost = cost_at(fit, proposal, misfits);

            if (cost <= before) {
                memcpy(values, proposal, sizeof values);
                fit->cost = cost;
                damping /= DAMPING_FACTOR;
                break;
            }
            damping = fmax(damping, FIRST_DAMPING) * DAMPING_FACTOR;
        }
        if (!(before - fit->cost > SETTLED_GAIN * before))
            break;
    }
    for (int i = 0; i < fit->n_parameters; i++)
        fit->parameters[i].value = values[i];
    set_errors(fit, &equations);
}
