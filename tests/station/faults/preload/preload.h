#pragma once

#include "tests/fixtures/ftdi/usb_call.h"

/* What a test and the library that it loads into the real oledqc say to each other. */

/* The abstract name of the socket behind which the USB port and the camera are. */
#define PRELOAD_SOCKET "QC_TEST_SOCKET"

/* A disk step is a write, flush, rename or removal of a file, or a new folder. These two variables
 * hold a DiskMishap and the step that it strikes, counted from 1. */
#define PRELOAD_DISK_MISHAP "QC_TEST_DISK_MISHAP"
#define PRELOAD_DISK_STEP "QC_TEST_DISK_STEP"
/* A program that comes to its end prints this on standard error, and then two counts: all its
 * steps, and those before its first output. */
#define PRELOAD_DISK_REPORT "disk steps: "

typedef enum {
    DISK_SOUND,
    DISK_KILLS,      /* SIGKILL, just before the step */
    DISK_KILLS_LATE, /* the same, counting only the steps after its first output */
    DISK_GLITCHES,   /* that step fails */
    DISK_FILLS,      /* every step that needs room fails from then on */
} DiskMishap;

#define VIDEO_MOST_BYTES 256

typedef struct {
    guint32 request; /* a V4L2 ioctl */
    int error_number;
    guint64 argument[VIDEO_MOST_BYTES / sizeof(guint64)];
} VideoCall;

/* It goes to the socket whole, and comes back with the answer in it. */
typedef struct {
    gboolean is_video;
    VideoCall video;
    UsbCall usb;
} DeviceCall;
