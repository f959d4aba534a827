#include "tests/station/faults/rig/trials.h"

#define BAD_PANEL "dead_dot"
#define EXIT_ERROR 3
#define COMMIT_STEPS 12

static void require(gboolean holds, const char *what, guint nth, const Ending *ending)
{
    if (!holds)
        g_error("%s, at chance %u: status %d, %s\n%s", what, nth, ending->status,
                ending->verdict ? ending->verdict : "no verdict", ending->words);
}

static Ending run_whole(Shift *shift, const char *fault)
{
    Ending ending = shift_run(shift, &(Plan){.fault = fault});

    require(g_strcmp0(ending.verdict, fault ? "fail" : "pass") == 0, "a whole run went wrong", 0,
            &ending);
    return ending;
}

static guint pick(GRand *dice, guint most)
{
    return g_rand_int_range(dice, 1, (gint32)most + 1);
}

/* `whole` is a run of such a panel that was left alone. Gives the tally that it counts toward. */
static guint *aim(Plan *plan, const Ending *whole, GRand *dice, Kills *kills, guint turn)
{
    switch (turn % (whole->calls > 0 ? 6 : 4)) {
    case 0:
        /* A little past the end, since no two runs take the same time. */
        plan->kill_after_ms = pick(dice, whole->ms * 5 / 4);
        return &kills->at_a_time;
    case 1:
        plan->disk = DISK_KILLS;
        plan->disk_step = pick(dice, whole->disk_steps);
        return &kills->at_a_disk_step;
    case 2:
        plan->disk = DISK_KILLS;
        plan->disk_step = whole->steps_to_verdict + 2 - pick(dice, COMMIT_STEPS);
        return &kills->at_the_commit;
    case 3:
        plan->disk = DISK_KILLS_LATE;
        plan->disk_step = pick(dice, whole->disk_steps - whole->steps_to_verdict);
        return &kills->at_the_close;
    default:
        plan->kill_after_calls = pick(dice, whole->calls);
        return &kills->at_a_device_call;
    }
}

Kills trial_kill(Shift *shift, Hardware *hardware, guint count, guint32 seed)
{
    g_autoptr(GRand) dice = g_rand_new_with_seed(seed);
    gboolean sees_flaws = !hardware || hardware_has_optics(hardware);
    Ending good = run_whole(shift, NULL), bad = sees_flaws ? run_whole(shift, BAD_PANEL) : good;
    Kills kills = {0};

    for (guint done = 0; done < count;) {
        Plan plan = {.fault = sees_flaws && g_rand_boolean(dice) ? BAD_PANEL : NULL};
        Ending *whole = plan.fault ? &bad : &good;
        guint *tally = aim(&plan, whole, dice, &kills, done);
        Ending ending = shift_run(shift, &plan);

        require(ending.killed || (ending.verdict && ending.status != EXIT_ERROR),
                "a run after a kill went wrong", done, &ending);
        if (!ending.killed) {
            whole->ms = (whole->ms + ending.ms) / 2;
            continue;
        }
        ++*tally;
        kills.after_the_verdict += ending.verdict != NULL;
        done++;
    }
    /* The panel that the last kill left on may be a bad one, and must come out first. */
    if (hardware && hardware_facts(hardware).live)
        shift_run(shift, &(Plan){0});
    run_whole(shift, NULL);
    return kills;
}

Sweep trial_sweep_hardware(Shift *shift, Hardware *hardware, QcSimMishap mishap, guint stride)
{
    Sweep sweep = {0};

    run_whole(shift, NULL);

    guint preparations = hardware_facts(hardware).transfers_before_power;

    for (guint nth = 1;; nth += stride) {
        Ending ending = shift_run(shift, &(Plan){.mishap = mishap, .mishap_chance = nth});

        require(!hardware_facts(hardware).live, "the panel was left powered", nth, &ending);
        if (qc_sim_count(hardware_sim(hardware), mishap) < nth) {
            require(ending.status == 0, "the run after the last chance went wrong", nth, &ending);
            return sweep;
        }
        sweep.runs++;
        if (ending.status == 0 && mishap == QC_SIM_USB_TRANSFER && nth <= preparations)
            sweep.made_good++;
        else
            require(ending.status == EXIT_ERROR &&
                        (!ending.verdict || g_str_equal(ending.verdict, "error")),
                    "the run was no error", nth, &ending);
    }
}

Sweep trial_sweep_disk(Shift *shift, DiskMishap mishap, guint stride)
{
    guint steps = run_whole(shift, NULL).disk_steps;
    Sweep sweep = {0};

    for (guint nth = 1; nth <= steps; nth += stride) {
        Ending ending = shift_run(shift, &(Plan){.disk = mishap, .disk_step = nth});

        require(ending.verdict ? ending.status == 0 : ending.status == EXIT_ERROR,
                "the status and the verdict differ", nth, &ending);
        sweep.runs++;
        sweep.made_good += ending.verdict != NULL;
    }
    run_whole(shift, NULL);
    return sweep;
}
