#pragma once

#include <glib.h>

void qc_test_register(const char *file, const char *name, GTestFunc function);

/* Defines the test /TOPIC/name in test_TOPIC.c. It gets HOME and XDG folders of its own. */
#define QC_TEST(name)                                                                              \
    static void test_##name(void);                                                                 \
    __attribute__((constructor)) static void register_##name(void)                                 \
    {                                                                                              \
        qc_test_register(__FILE__, #name, test_##name);                                            \
    }                                                                                              \
    static void test_##name(void)

#define qc_assert_contains(text, part)                                                             \
    qc_test_check_contains(__FILE__, __LINE__, G_STRFUNC, (text), (part))

void qc_test_check_contains(const char *file, int line, const char *function, const char *text,
                            const char *part);
