#pragma once

#include "station/run/observer.h"

/* Gives the observer questions that are asked on standard error and answered on standard input. The
 * end of the input leaves a question unanswered. */
void qc_cli_ask_on_terminal(QcRunObserver *observer);
