#include "station/qualification/statistics/distributions.h"

#include <float.h>
#include <math.h>

#define MAX_TERMS 1000000
#define HALVINGS 60
#define LARGEST_T 1e4

static double log_gamma(double x)
{
    int sign;

    return lgamma_r(x, &sign);
}

/* The regularized incomplete beta function, by its hypergeometric series (DLMF 8.17.8). The terms
 * fall from the first where x is below the mean, and symmetry covers the rest. */
static double incomplete_beta(double x, double a, double b)
{
    if (x <= 0 || x >= 1)
        return x >= 1;
    if (x > (a + 1) / (a + b + 2) + DBL_EPSILON)
        return 1 - incomplete_beta(1 - x, b, a);

    double term = 1;
    double sum = 1;
    for (int k = 0; k < MAX_TERMS && term > sum * DBL_EPSILON; k++) {
        term *= x * (a + b + k) / (a + 1 + k);
        sum += term;
    }
    return sum / a *
           exp(a * log(x) + b * log1p(-x) + log_gamma(a + b) - log_gamma(a) - log_gamma(b));
}

double qc_f_tail(double f, double numerator_freedom, double denominator_freedom)
{
    if (isnan(f))
        return NAN;
    return incomplete_beta(denominator_freedom / (denominator_freedom + numerator_freedom * f),
                           denominator_freedom / 2, numerator_freedom / 2);
}

double qc_t_tails(double t, double freedom)
{
    return qc_f_tail(t * t, 1, freedom);
}

double qc_t_critical(double chance, double freedom)
{
    double low = 0;
    double high = LARGEST_T;

    for (int i = 0; i < HALVINGS; i++) {
        double middle = (low + high) / 2;
        if (qc_t_tails(middle, freedom) > chance)
            low = middle;
        else
            high = middle;
    }
    return high;
}
