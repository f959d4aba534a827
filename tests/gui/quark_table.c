/* GLib abandons its first table of quarks on purpose once it has 2,048, which GTK brings it to. The
 * leak checker sees that table as coming from g_malloc() and no further, so a suppression by name
 * would hide every leak of ours. This keeps a pointer to the one block instead. */
#include <stddef.h>

#define FIRST_TABLE_BYTES (2048 * sizeof(char *))

/* The sanitizer calls this for each allocation, and GLib makes the table as it is loaded. */
void __sanitizer_malloc_hook(const volatile void *block, size_t size);

void __sanitizer_malloc_hook(const volatile void *block, size_t size)
{
    static const volatile void *volatile first_table;

    if (size == FIRST_TABLE_BYTES && !first_table)
        first_table = block;
}
