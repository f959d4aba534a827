#include "sequences/text/json.h"
#include "tests/support/test.h"

#include <math.h>

QC_TEST(writes_short_numbers_and_safe_text)
{
    const char *name = "=1+1 <b>&\"信利\"\\\n\x1b";
    g_autoptr(JsonObject) object = json_object_new();

    json_object_set_double_member(object, "tenth", 0.1);
    json_object_set_double_member(object, "lost", NAN);
    qc_json_set_number(object, "third", 1.0 / 3, 3);
    qc_json_set_text(object, "name", name);
    g_autofree char *line = qc_json_to_line(object);
    qc_assert_contains(line, "{\"tenth\":0.1,\"lost\":null,\"third\":0.333,");

    g_autofree char *pretty = qc_json_to_pretty(object);
    g_autoptr(JsonNode) read_back = json_from_string(pretty, NULL);
    g_assert_cmpstr(json_object_get_string_member(json_node_get_object(read_back), "name"), ==,
                    name);
}
