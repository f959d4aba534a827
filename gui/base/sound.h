#pragma once

#include "sequences/terms/verdict.h"

/* Plays the verdict's own tune through paplay or aplay, without waiting. With neither, it rings the
 * display's bell. */
void qc_sound_play(QcVerdict verdict);

/* Waits for the tunes that are still playing. */
void qc_sound_finish(void);
