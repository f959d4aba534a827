/* bench_kills [KILLS]: kills a station that is storing runs, at random moments. */

#include "db/files.h"
#include "tests/support/kills.h"
#include "tests/support/records.h"

#define USUAL_KILLS 1000

int main(int argc, char **argv)
{
    guint kills = argc > 1 ? (guint)g_ascii_strtoull(argv[1], NULL, 10) : USUAL_KILLS;
    g_autofree char *folder = g_dir_make_tmp("oledqc-kills-XXXXXX", NULL);
    g_autofree char *path = g_build_filename(folder, "records.db", NULL);
    QcKillFigures figures = qc_test_kill_stations(path, kills, g_random_int());
    g_autofree char *problems = qc_test_find_problems(path);

    g_print("%u kills, %u of them with evidence begun and its record not finished\n", kills,
            figures.mid_evidence);
    g_print("%u verdicts shown, %u runs stored\n", figures.shown, figures.stored);
    g_print("verdicts lost: %u\nhalf records: %u\nverifying: %s\n", figures.lost,
            figures.half_records, *problems ? problems : "sound, with every evidence file there");
    qc_folder_remove(folder);
    return figures.lost > 0 || figures.half_records > 0 || *problems;
}
