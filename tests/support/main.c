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

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, G_TEST_OPTION_ISOLATE_DIRS, NULL);
    for (guint i = 0; i < tests->len; i++) {
        const Test *test = &g_array_index(tests, Test, i);
        g_test_add_func(test->path, test->function);
    }
    return g_test_run();
}
