#include "gui/pages/test/state.h"

#include "gui/base/words.h"
#include "gui/shell/bench_hold.h"
#include "gui/shell/form.h"

#define FAULTS_A_ROW 3

static void on_practice(QcTestPage *page)
{
    g_autofree char *serial = g_strdup_printf("SIM-%08u", (guint)g_random_int_range(0, 100000000));

    if (qc_app_check_bench_is_free(page->base.app))
        qc_test_page_scan(&page->base, serial);
}

void qc_practice_init(QcTestPage *page)
{
    QcLayout *window = page->base.app->layout;
    GtkWidget *faults = qc_layout_get(window, "fault");

    qc_choice_add(faults, "", _("A good panel"));
    for (const QcSimFault *fault = qc_sim_faults(); fault->name; fault++)
        qc_choice_add(faults, fault->name, qc_say(fault->name));
    gtk_combo_box_set_wrap_width(GTK_COMBO_BOX(faults), FAULTS_A_ROW);
    qc_layout_on(window, "practice_start", "clicked", on_practice, page);
}
