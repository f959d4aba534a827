#pragma once

/* The chance of an F ratio above `f`. */
double qc_f_tail(double f, double numerator_freedom, double denominator_freedom);

/* The chance of a Student's t further from 0 than `t`, either way. */
double qc_t_tails(double t, double freedom);

/* The t for which qc_t_tails() gives `chance`. */
double qc_t_critical(double chance, double freedom);
