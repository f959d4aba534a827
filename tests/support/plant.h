#pragma once

#include "station/lots/station.h"

#include <gio/gio.h>

#define QC_TEST_PLANT_PASSWORD "tern-43-quartz"
#define QC_TEST_PLANT_NAME "plant-db.test"

/* A real PostgreSQL server on 127.0.0.1, in a folder of its own. It asks for the password above,
 * which this sets as PGPASSWORD. */
typedef struct {
    char *folder;
    guint16 port;
    char *connection;
    GSubprocess *server;
} QcTestPlant;

QcTestPlant *qc_test_plant_new(void);
void qc_test_plant_free(QcTestPlant *plant);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(QcTestPlant, qc_test_plant_free)

/* Restarts it to take TLS alone, with a new certificate for QC_TEST_PLANT_NAME that signs itself.
 */
void qc_test_plant_require_tls(QcTestPlant *plant, const char *certificate_path);

/* SIGKILL for the server and each of its processes. */
void qc_test_plant_kill(QcTestPlant *plant);
/* Returns when it accepts connections. */
void qc_test_plant_start(QcTestPlant *plant);

/* Stores runs outside any lot, each in a transaction of its own and with as many measurements as a
 * real one. Their serials are PREFIX-0, PREFIX-1 and so on, and every tenth has a dead dot. */
void qc_test_store_runs(QcStation *station, const char *prefix, int count);
