#include "station/inspection/saved_sets.h"

#include "sequences/base/error.h"
#include "station/run/optical.h"

#define MAX_WORKERS 4
/* Of the images of the sets in hand. A set that is larger goes alone. */
#define MEMORY_BUDGET_BYTES ((gsize)220 * 1000 * 1000)

typedef struct {
    QcInspection inspection;
    char *evidence_name;
    gboolean done;
} Job;

typedef struct {
    const QcInspectionOptions *options;
    GMutex lock; /* guards the next, and each job's `done` */
    gsize bytes_in_hand;
    GCond changed;
    GMutex models_lock;
    GHashTable *models; /* QcModel by the name that a set gives */
} Batch;

static void unref_model(gpointer model)
{
    qc_model_unref(model);
}

static const QcModel *find_model(Batch *batch, const char *name, GError **error)
{
    if (batch->options->model)
        return batch->options->model;
    if (!name) {
        qc_fail(error, QC_ERROR_INPUT,
                "capture.json gives no model's name: set its \"model\", or give --model");
        return NULL;
    }

    G_GNUC_UNUSED g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&batch->models_lock);
    QcModel *model = g_hash_table_lookup(batch->models, name);
    if (!model && (model = qc_model_load_named(name, error)))
        g_hash_table_insert(batch->models, g_strdup(name), model);
    if (!model)
        g_prefix_error(error, "correct the model in capture.json, or give --model: ");
    return model;
}

static void reserve_memory(Batch *batch, gsize bytes)
{
    G_GNUC_UNUSED g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&batch->lock);

    while (batch->bytes_in_hand > 0 && batch->bytes_in_hand + bytes > MEMORY_BUDGET_BYTES)
        g_cond_wait(&batch->changed, &batch->lock);
    batch->bytes_in_hand += bytes;
}

static void save_evidence(Job *job, const char *top, const QcCaptureSet *set,
                          const QcFindings *findings)
{
    QcInspection *inspection = &job->inspection;
    g_autofree char *folder = g_build_filename(top, job->evidence_name, NULL);
    g_autoptr(QcEvidence) evidence = qc_evidence_draw(&inspection->model->geometry, set, findings,
                                                      inspection->result->defects, NULL);

    if (qc_evidence_save(evidence, folder, &inspection->evidence_error))
        inspection->evidence_folder = g_steal_pointer(&folder);
}

static void warn_of_other_revision(QcInspection *inspection, const QcCaptureSet *set)
{
    const QcModel *model = inspection->model;

    if (set->model_revision && !g_str_equal(set->model_revision, model->revision))
        g_ptr_array_add(inspection->warnings,
                        g_strdup_printf("it was taken with another model file than this %s: give "
                                        "that file with --model to judge it as its run did",
                                        model->name));
}

static gboolean judge_folder(Batch *batch, Job *job, gsize *reserved_bytes, GError **error)
{
    QcInspection *inspection = &job->inspection;
    g_autoptr(QcCaptureFolder) folder = qc_capture_folder_open(inspection->folder, error);

    if (!folder)
        return FALSE;
    inspection->model = find_model(batch, qc_capture_folder_model(folder), error);
    if (!inspection->model)
        return FALSE;
    *reserved_bytes = qc_capture_folder_bytes(folder);
    reserve_memory(batch, *reserved_bytes);

    g_autoptr(QcCaptureSet) set = qc_capture_folder_load(folder, error);
    if (!set)
        return FALSE;
    /* This unmaps the files that were decoded. */
    g_clear_pointer(&folder, qc_capture_folder_free);
    warn_of_other_revision(inspection, set);

    g_autoptr(QcFindings) findings = qc_optical_judge(inspection->model, set, inspection->result);
    if (batch->options->evidence_folder)
        save_evidence(job, batch->options->evidence_folder, set, findings);
    return TRUE;
}

static void work(gpointer job_data, gpointer batch_data)
{
    Job *job = job_data;
    Batch *batch = batch_data;
    g_autoptr(GError) error = NULL;
    gsize reserved_bytes = 0;

    job->inspection.result = qc_result_new();
    job->inspection.warnings = g_ptr_array_new_with_free_func(g_free);
    if (!judge_folder(batch, job, &reserved_bytes, &error)) {
        g_autofree char *text = g_utf8_make_valid(error->message, -1);

        job->inspection.bad_input = error->code == QC_ERROR_INPUT;
        qc_result_add_reason(job->inspection.result, QC_VERDICT_ERROR, QC_SEVERITY_NONE,
                             QC_CAUSE_CAPTURE, "", "%s", text);
    }
    qc_result_conclude(job->inspection.result);

    G_GNUC_UNUSED g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&batch->lock);
    batch->bytes_in_hand -= reserved_bytes;
    job->done = TRUE;
    g_cond_broadcast(&batch->changed);
}

static void wait_for(Batch *batch, const Job *job)
{
    G_GNUC_UNUSED g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&batch->lock);

    while (!job->done)
        g_cond_wait(&batch->changed, &batch->lock);
}

/* The folder's own name, with a number where another has taken it. `taken` owns the result. */
static char *name_evidence(const char *folder, GHashTable *taken)
{
    g_autofree char *whole = g_canonicalize_filename(folder, NULL);
    g_autofree char *base = g_path_get_basename(whole);
    char *name = g_strdup(base);

    for (int number = 2; g_hash_table_contains(taken, name); number++) {
        g_free(name);
        name = g_strdup_printf("%s-%d", base, number);
    }
    g_hash_table_add(taken, name);
    return name;
}

static void clear_inspection(QcInspection *inspection)
{
    qc_result_free(inspection->result);
    g_ptr_array_unref(inspection->warnings);
    g_free(inspection->evidence_folder);
    g_clear_error(&inspection->evidence_error);
}

void qc_inspect_saved_sets(const char *const *folders, const QcInspectionOptions *options,
                           QcInspectedFunc inspected, gpointer data)
{
    guint count = g_strv_length((char **)folders);
    g_autofree Job *jobs = g_new0(Job, count);
    g_autoptr(GHashTable) names = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    g_autoptr(GHashTable) models =
        g_hash_table_new_full(g_str_hash, g_str_equal, g_free, unref_model);
    Batch batch = {.options = options, .models = models};

    g_mutex_init(&batch.lock);
    g_mutex_init(&batch.models_lock);
    g_cond_init(&batch.changed);
    GThreadPool *pool =
        g_thread_pool_new(work, &batch, MIN((int)g_get_num_processors(), MAX_WORKERS), FALSE, NULL);
    for (guint i = 0; i < count; i++) {
        jobs[i].inspection.folder = folders[i];
        if (options->evidence_folder)
            jobs[i].evidence_name = name_evidence(folders[i], names);
        g_thread_pool_push(pool, &jobs[i], NULL);
    }
    for (guint i = 0; i < count; i++) {
        wait_for(&batch, &jobs[i]);
        inspected(&jobs[i].inspection, data);
        clear_inspection(&jobs[i].inspection);
    }
    g_thread_pool_free(pool, FALSE, TRUE);
    g_cond_clear(&batch.changed);
    g_mutex_clear(&batch.models_lock);
    g_mutex_clear(&batch.lock);
}
