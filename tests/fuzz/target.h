#pragma once

#include "sequences/model.h"

/* One input, in each form that a parser may want. */
typedef struct {
    GBytes *bytes;
    const char *text; /* decoded; "" where it is no text */
    const char *path; /* a file with these bytes */
} Input;

/* TRUE where the input was accepted. Whatever is refused must be refused with an error. */
typedef gboolean (*TargetFunc)(const Input *input, GError **error);

void fuzz_register(const char *name, TargetFunc function);

/* Defines a target, with the parameters `input` and `error`. Its seeds are in seeds/NAME. */
#define FUZZ_TARGET(name)                                                                          \
    static gboolean fuzz_##name(const Input *input, GError **error);                               \
    __attribute__((constructor)) static void register_##name(void)                                 \
    {                                                                                              \
        fuzz_register(#name, fuzz_##name);                                                         \
    }                                                                                              \
    static gboolean fuzz_##name(const Input *input, GError **error)

/* One model of each datasheet in turn, by the input's size. */
const QcModel *fuzz_pick_model(const Input *input);

/* A file in this process's scratch folder. Interned. */
const char *fuzz_scratch_path(const char *name);
void fuzz_write_scratch(const char *name, GBytes *bytes);
