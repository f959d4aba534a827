#pragma once

#include "fixtures/sim/sim.h"
#include "tests/station/faults/rig/webcam.h"

/* A bench that is real to the oledqc program, and that stays as it is when that is killed. The
 * simulator runs in the test's process, in real time, whenever the default main context does. The
 * program reaches it through libftdi1, through OpenCV's V4L2 back end, and as a PR-705 on a
 * pseudo-terminal. */
typedef struct Hardware Hardware;

/* The two files that hardware_new() writes in the test's folder. */
#define HARDWARE_BENCH "real.yaml"
#define HARDWARE_MODEL "model.yaml"

/* Without optics, the model skips the steps that need them. */
Hardware *hardware_new(gboolean with_optics);
void hardware_free(Hardware *hardware);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Hardware, hardware_free)

gboolean hardware_has_optics(const Hardware *hardware);
const char *hardware_socket(const Hardware *hardware);
QcSim *hardware_sim(const Hardware *hardware);
const Webcam *hardware_webcam(const Hardware *hardware);

typedef struct {
    guint calls;                  /* on USB and to the camera */
    guint programs;               /* that are connected now */
    gboolean live;                /* a rail, the bus or the lamp is on */
    guint transfers_before_power; /* since the panel was laid in */
    guint left_live;              /* the times that a program ended with it live */
    /* The times after that when something was switched on, or the camera or the meter was used,
     * before everything had been off. */
    guint unsafe_starts;
} HardwareFacts;

HardwareFacts hardware_facts(const Hardware *hardware);
