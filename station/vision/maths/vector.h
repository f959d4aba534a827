#pragma once

#include <math.h>

/* Compiles a function once for each generation of x86-64; the loader picks one. On arm64 the
 * baseline already has vector instructions. */
#if defined(__x86_64__) && !defined(__clang__) && !defined(__SANITIZE_ADDRESS__)
#define QC_VECTORISED __attribute__((target_clones("arch=x86-64-v4", "arch=x86-64-v3", "default")))
#else
#define QC_VECTORISED
#endif

/* What such a function calls in its loops must be inlined, and free of library calls. */
#define QC_INLINE static inline __attribute__((always_inline))

QC_INLINE float qc_minf(float a, float b)
{
    return a < b ? a : b;
}

QC_INLINE float qc_maxf(float a, float b)
{
    return a > b ? a : b;
}

QC_INLINE float qc_clampf(float value, float low, float high)
{
    return qc_minf(qc_maxf(value, low), high);
}

QC_INLINE float qc_median_of_five(float a, float b, float c, float d, float e)
{
    float low = qc_maxf(qc_minf(a, b), qc_minf(c, d)), high = qc_minf(qc_maxf(a, b), qc_maxf(c, d));

    return qc_clampf(e, qc_minf(low, high), qc_maxf(low, high));
}

QC_INLINE double qc_square(double value)
{
    return value * value;
}

QC_INLINE float qc_inverse_fourth_power(float value)
{
    float square = value * value;

    return 1 / (square * square);
}

/* exp(-x) for x from 0, within 0.001. */
QC_INLINE float qc_decay(float x)
{
    x = qc_minf(x, 60);
    return qc_inverse_fourth_power(1 + x * (0.25f + x * (1.0f / 32 + x * (1.0f / 330))));
}

QC_INLINE float qc_normal_density(float z)
{
    return 0.3989423f * qc_decay(0.5f * z * z);
}

/* The share of a normal distribution below z, within 0.0003 (Abramowitz and Stegun, 26.2.18). */
QC_INLINE float qc_normal_below(float z)
{
    float x = qc_minf(fabsf(z), 20);
    float tail =
        0.5f * qc_inverse_fourth_power(
                   1 + x * (0.196854f + x * (0.115194f + x * (0.000344f + x * 0.019527f))));

    return z < 0 ? tail : 1 - tail;
}
