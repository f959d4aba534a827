#include "tests/support/test.h"

#include <string.h>

typedef struct {
    char *path;
    GTestFunc function;
} Test;

static GArray *tests;

void qc_test_register(const char *file, const char *name, GTestFunc function)
{
    const char *topic = strrchr(file, '/') + strlen("/test_");
    Test test = {g_strdup_printf("/%.*s/%s", (int)strcspn(topic, "."), topic, name), function};

    if (!tests)
        tests = g_array_new(FALSE, FALSE, sizeof(Test));
    g_array_append_val(tests, test);
}

void qc_test_check_contains(const char *file, int line, const char *function, const char *text,
                            const char *part)
{
    if (text && strstr(text, part))
        return;
    g_autofree char *message = g_strdup_printf("\"%s\" is not in \"%s\"", part, text ? text : "");
    g_assertion_message(NULL, file, line, function, message);
}

/* GLib leaks each test's folder names on purpose. Held here, they are no leaks to the sanitizer. */
static void hold_folder_names(void)
{
    static GPtrArray *held;
    const gconstpointer names[] = {g_get_home_dir(),           g_get_user_cache_dir(),
                                   g_get_user_config_dir(),    g_get_user_data_dir(),
                                   g_get_user_state_dir(),     g_get_user_runtime_dir(),
                                   g_get_system_config_dirs(), g_get_system_data_dirs()};

    if (!held)
        held = g_ptr_array_new();
    for (gsize i = 0; i < G_N_ELEMENTS(names); i++)
        g_ptr_array_add(held, (gpointer)names[i]);
}

static void run_test(gconstpointer data)
{
    const Test *test = data;

    hold_folder_names();
    test->function();
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, G_TEST_OPTION_ISOLATE_DIRS, NULL);
    for (guint i = 0; i < tests->len; i++) {
        const Test *test = &g_array_index(tests, Test, i);
        g_test_add_data_func(test->path, test, run_test);
    }
    return g_test_run();
}
