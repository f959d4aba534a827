/* Builds a tree from libyaml's events. Its document loader would keep no limit on depth or on what
 * aliases expand to. */
#include "sequences/text/yaml.h"

#include "sequences/base/error.h"
#include "sequences/text/text_file.h"

#include <string.h>
#include <yaml.h>

#define MAX_KEYS 1000

typedef struct {
    yaml_parser_t parser;
    yaml_event_t event;
    const char *file;
    GHashTable *anchors; /* name → a copy of its QcYaml */
    QcYamlSize size;
} Reader;

static gboolean fail_here(const Reader *reader, GError **error, const char *cause)
{
    return qc_fail(error, QC_ERROR_INPUT, "%s:%zu: %s", reader->file,
                   reader->event.start_mark.line + 1, cause);
}

static gboolean advance(Reader *reader, GError **error)
{
    const yaml_parser_t *parser = &reader->parser;

    yaml_event_delete(&reader->event);
    if (yaml_parser_parse(&reader->parser, &reader->event))
        return TRUE;
    if (parser->error == YAML_READER_ERROR)
        return qc_fail(error, QC_ERROR_INPUT, "%s: byte %zu: not valid YAML: %s", reader->file,
                       parser->problem_offset + 1, parser->problem);
    return qc_fail(
        error, QC_ERROR_INPUT,
        "%s:%zu: not valid YAML: %s: check the indentation (spaces, no tabs), colons and quotes",
        reader->file, parser->problem_mark.line + 1, parser->problem);
}

static int height_of(const QcYaml *node)
{
    int height = 0;

    for (guint i = 0; node->items && i < node->items->len; i++) {
        const int through_item = 1 + height_of(node->items->pdata[i]);

        height = MAX(height, through_item);
    }
    return height;
}

/* Counts a node with all below it against the limits. */
static gboolean admit(Reader *reader, const QcYaml *node, int depth, GError **error)
{
    if (depth + height_of(node) > QC_YAML_MAX_DEPTH)
        return fail_here(reader, error, "nested more than " G_STRINGIFY(QC_YAML_MAX_DEPTH) " deep");
    return qc_yaml_count(node, &reader->size) ||
           fail_here(reader, error, "too large with its aliases expanded: " QC_YAML_SIZE_LIMITS);
}

static QcYaml *new_node(const Reader *reader, QcYamlKind kind)
{
    QcYaml *node = g_new0(QcYaml, 1);

    node->kind = kind;
    node->file = reader->file;
    node->line = (int)reader->event.start_mark.line + 1;
    if (kind == QC_YAML_TEXT)
        node->text = qc_text_trim((const char *)reader->event.data.scalar.value);
    else
        node->items = g_ptr_array_new_with_free_func((GDestroyNotify)qc_yaml_free);
    return node;
}

static QcYaml *read_node(Reader *reader, int depth, GError **error);

static gboolean read_list(Reader *reader, QcYaml *list, int depth, GError **error)
{
    while (advance(reader, error)) {
        if (reader->event.type == YAML_SEQUENCE_END_EVENT)
            return TRUE;

        QcYaml *item = read_node(reader, depth + 1, error);
        if (!item)
            return FALSE;
        g_ptr_array_add(list->items, item);
    }
    return FALSE;
}

/* "<<" brings in a map, or a list of maps, of which the first to hold a key wins. */
static gboolean inherit(QcYaml *map, const QcYaml *source, GError **error)
{
    if (source->kind == QC_YAML_TEXT)
        return qc_yaml_check_kind(source, QC_YAML_MAP, error);
    for (guint i = 0; i < source->items->len; i++) {
        const QcYaml *item = source->items->pdata[i];

        if (map->items->len >= MAX_KEYS)
            return qc_yaml_fail(map, error, "more than %d keys", MAX_KEYS);
        if (source->kind == QC_YAML_LIST && !inherit(map, item, error))
            return FALSE;
        if (source->kind == QC_YAML_MAP && !qc_yaml_get(map, item->key))
            g_ptr_array_add(map->items, qc_yaml_copy(item));
    }
    return TRUE;
}

static gboolean read_entry(Reader *reader, QcYaml *map, int depth, GError **error)
{
    if (reader->event.type != YAML_SCALAR_EVENT)
        return fail_here(reader, error, "a key must be plain text");
    if (map->items->len >= MAX_KEYS)
        return fail_here(reader, error, "more than " G_STRINGIFY(MAX_KEYS) " keys");

    g_autoptr(QcYaml) key = new_node(reader, QC_YAML_TEXT);
    g_autoptr(QcYaml) value = advance(reader, error) ? read_node(reader, depth + 1, error) : NULL;
    if (!value)
        return FALSE;
    value->line = key->line;
    value->key = g_steal_pointer(&key->text);

    const QcYaml *earlier = qc_yaml_get(map, value->key);
    if (earlier)
        return qc_yaml_fail(value, error, "the key is given twice, first on line %d",
                            earlier->line);
    g_ptr_array_add(map->items, g_steal_pointer(&value));
    return TRUE;
}

static gboolean read_map(Reader *reader, QcYaml *map, int depth, GError **error)
{
    guint index = 0;

    for (;;) {
        if (!advance(reader, error))
            return FALSE;
        if (reader->event.type == YAML_MAPPING_END_EVENT)
            break;
        if (!read_entry(reader, map, depth, error))
            return FALSE;
    }
    if (!g_ptr_array_find(map->items, qc_yaml_get(map, "<<"), &index))
        return TRUE;

    g_autoptr(QcYaml) source = g_ptr_array_steal_index(map->items, index);
    return inherit(map, source, error);
}

static QcYaml *read_alias(Reader *reader, int depth, GError **error)
{
    const QcYaml *anchored = g_hash_table_lookup(reader->anchors, reader->event.data.alias.anchor);

    if (!anchored) {
        fail_here(reader, error, "this alias names no anchor that ends before it");
        return NULL;
    }
    return admit(reader, anchored, depth, error) ? qc_yaml_copy(anchored) : NULL;
}

static QcYaml *read_node(Reader *reader, int depth, GError **error)
{
    const yaml_event_t *event = &reader->event;

    if (event->type == YAML_ALIAS_EVENT)
        return read_alias(reader, depth, error);

    QcYamlKind kind = event->type == YAML_SCALAR_EVENT           ? QC_YAML_TEXT
                      : event->type == YAML_SEQUENCE_START_EVENT ? QC_YAML_LIST
                                                                 : QC_YAML_MAP;
    const yaml_char_t *name = kind == QC_YAML_TEXT   ? event->data.scalar.anchor
                              : kind == QC_YAML_LIST ? event->data.sequence_start.anchor
                                                     : event->data.mapping_start.anchor;
    g_autofree char *anchor = g_strdup((const char *)name);
    g_autoptr(QcYaml) node = new_node(reader, kind);

    if (!admit(reader, node, depth, error) ||
        (kind == QC_YAML_LIST && !read_list(reader, node, depth, error)) ||
        (kind == QC_YAML_MAP && !read_map(reader, node, depth, error)) ||
        (anchor && !admit(reader, node, depth, error)))
        return NULL;
    if (anchor)
        g_hash_table_insert(reader->anchors, g_steal_pointer(&anchor), qc_yaml_copy(node));
    return g_steal_pointer(&node);
}

/* Moves to the first event of the next document, or to the stream's end. */
static gboolean find_content(Reader *reader, GError **error)
{
    const yaml_event_t *event = &reader->event;

    while (advance(reader, error)) {
        gboolean empty = event->type == YAML_SCALAR_EVENT && event->data.scalar.length == 0;

        if (!empty && event->type != YAML_STREAM_START_EVENT &&
            event->type != YAML_DOCUMENT_START_EVENT && event->type != YAML_DOCUMENT_END_EVENT)
            return TRUE;
    }
    return FALSE;
}

static QcYaml *read_document(Reader *reader, GError **error)
{
    if (!find_content(reader, error))
        return NULL;
    if (reader->event.type == YAML_STREAM_END_EVENT) {
        qc_fail(error, QC_ERROR_INPUT, "%s: the file is empty", reader->file);
        return NULL;
    }

    g_autoptr(QcYaml) root = read_node(reader, 1, error);
    if (!root || !find_content(reader, error))
        return NULL;
    if (reader->event.type != YAML_STREAM_END_EVENT) {
        fail_here(reader, error, "a second document starts here: remove the \"---\" before it");
        return NULL;
    }
    return g_steal_pointer(&root);
}

QcYaml *qc_yaml_parse(const char *text, const char *file, GError **error)
{
    g_autoptr(GHashTable) anchors =
        g_hash_table_new_full(g_str_hash, g_str_equal, g_free, (GDestroyNotify)qc_yaml_free);
    Reader reader = {.file = g_intern_string(file), .anchors = anchors};

    yaml_parser_initialize(&reader.parser);
    yaml_parser_set_input_string(&reader.parser, (const unsigned char *)text, strlen(text));
    QcYaml *root = read_document(&reader, error);
    yaml_event_delete(&reader.event);
    yaml_parser_delete(&reader.parser);
    return root;
}

QcYaml *qc_yaml_load(const char *path, GError **error)
{
    g_autofree char *text = qc_text_file_read(path, QC_YAML_MAX_BYTES, NULL, error);

    return text ? qc_yaml_parse(text, path, error) : NULL;
}
