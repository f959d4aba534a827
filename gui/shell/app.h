#pragma once

#include "gui/base/fields.h"
#include "gui/base/language.h"
#include "gui/base/rig.h"
#include "gui/base/worker.h"
#include "gui/widgets/layout.h"

/* Each text is NULL for what was used last, or else the default. */
typedef struct {
    const char *db_path, *bench, *bus, *model, *lot, *language;
    gboolean real_time;
    int width, height; /* 0 fills the screen */
} QcAppOptions;

/* One worker each, so that a long export never holds up a search, nor either a run. */
typedef enum {
    QC_LANE_BENCH,
    QC_LANE_RECORDS,
    QC_LANE_PICTURES,
    QC_LANE_REPORTS,
    QC_LANE_PLANT,
    QC_N_LANES,
} QcLane;

typedef enum {
    QC_POWER_UNCHECKED, /* the bench has not been opened, and a killed run may have left it on */
    QC_POWER_SAFE,
    QC_POWER_LIVE,
    QC_POWER_UNKNOWN, /* the adapter stopped answering with the rails on */
} QcPower;

typedef enum {
    QC_PAGE_TEST,
    QC_PAGE_LOTS,
    QC_PAGE_HISTORY,
    QC_PAGE_SUPPLIERS,
    QC_PAGE_MODELS,
    QC_PAGE_BENCH,
    QC_PAGE_QUALIFY,
    QC_PAGE_STATION,
    QC_N_PAGES,
} QcPageId;

typedef struct QcApp QcApp;
typedef struct QcForm QcForm;
typedef struct QcKeys QcKeys;

/* Each page embeds this as its first member. It is made when first shown. */
typedef struct QcPage QcPage;
struct QcPage {
    QcApp *app;
    QcLayout *layout;
    void (*refresh)(QcPage *page); /* when it is shown, and after a form has changed something */
    void (*leave)(QcPage *page);   /* may be NULL */
    void (*clear)(QcPage *page);   /* may be NULL */
};

/* What the pages share. All of it belongs to the main loop, but for the rig. */
struct QcApp {
    QcLayout *layout; /* window.ui */
    QcPage *pages[QC_N_PAGES];
    QcPageId page;
    QcForm *form; /* the one that is open, or NULL */
    QcKeys *keys;
    gboolean large; /* the window is big, and everything in it is drawn larger */
    int width, height;

    QcWorker *workers[QC_N_LANES];
    QcRig rig;
    gboolean simulated; /* the chosen bench is */
    GCancellable *stop; /* set while something holds the bench */
    gboolean long_hold; /* by a test of days, which a stray Esc must not end */
    QcPower power;
    gboolean unsaved; /* a finished run could not be stored yet */

    QcFields *preferences; /* see gui/base/preferences.h */
    QcUser user;
    gboolean has_accounts;

    GSList *under_way; /* what the header says of slow work, newest first */
    GCancellable *quitting;
    gboolean closed;
    guint notice_timer, power_timer, plant_timer, idle_timer;
};

static inline gboolean qc_app_may_be_powered(const QcApp *app)
{
    return app->power == QC_POWER_LIVE || app->power == QC_POWER_UNKNOWN;
}

/* Shows the window. GTK is initialised, and a process has one app at a time. */
QcApp *qc_app_new(const QcAppOptions *options, GError **error);
/* Stops whatever runs, and waits until the panel is off and the run is stored. */
void qc_app_free(QcApp *app);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(QcApp, qc_app_free)

/* The same without blocking: it ends by setting `closed`. */
void qc_app_close(QcApp *app);
/* Builds the window anew in the other language. */
void qc_app_switch_language(QcApp *app);

gboolean qc_app_is_busy(const QcApp *app);
/* Sets a preference, and saves it. */
void qc_app_remember(QcApp *app, const char *name, const char *value);
