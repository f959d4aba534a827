#pragma once

#include "fixtures/camera/camera.h"
#include "tests/station/faults/preload/preload.h"

/* The kernel's side of a UVC camera, which shows what the simulated camera sees. The device is a
 * plain file that holds the buffers, for OpenCV to map. */
typedef struct Webcam Webcam;

#define WEBCAM_CONTROLS "gain 0"

Webcam *webcam_new(QcCamera *sensor, const char *device_path);
void webcam_free(Webcam *webcam);

void webcam_serve(Webcam *webcam, VideoCall *call);
/* The frames so far that had been waiting in the queue, with an older picture in them. */
guint webcam_count_stale(const Webcam *webcam);
