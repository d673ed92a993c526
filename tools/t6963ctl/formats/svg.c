// SPDX-License-Identifier: GPL-2.0-only
/*
 * The pictures within an SVG. The SVG loader follows no links, and silently leaves out what it
 * cannot read. So each picture is decoded here as a test, and then embedded in the text.
 */

#include <sys/mman.h>

#include "load.h"
#include "svg.h"

/* Drawings within drawings, which may link back to the first. */
#define MAX_DEPTH	4

/* Comments and character data match too, so that nothing in them passes for a link. */
static const char link_pattern[] =
	"<!--.*?-->|<!\\[CDATA\\[.*?]]>|"
	"<(?:[\\w.-]+:)?(?<element>image|feImage|use|include)(?=\\s)"
	"(?:[^>\"']|\"[^\"]*+\"|'[^']*+')*?[\\s:]href\\s*=\\s*"
	"(?|\"(?<link>[^\"]*+)\"|'(?<link>[^']*+)')";

struct drawing {
	const struct input *input;	/* of the outermost */
	const char *name;
	const char *folder;
	unsigned int depth;
};

static char *embed_all(const char *text, size_t size, struct drawing *drawing);

static void on_text(GMarkupParseContext *context G_GNUC_UNUSED, const char *text, gsize size,
		    void *result, GError **error G_GNUC_UNUSED)
{
	g_string_append_len(result, text, size);
}

/* Undoes "&amp;" and its like. */
static char *unescape(const char *value)
{
	static const GMarkupParser parser = { .text = on_text };
	g_autofree char *element = g_strconcat("<a>", value, "</a>", NULL);
	GString *text = g_string_new(NULL);
	g_autoptr(GMarkupParseContext) context = g_markup_parse_context_new(&parser, 0, text, NULL);

	if (!g_markup_parse_context_parse(context, element, -1, NULL))
		g_string_assign(text, value);

	return g_strstrip(g_string_free(text, FALSE));
}

/* The path that @link leads to, or NULL for a "data:" link, which holds the picture itself. */
static char *find_file(const struct drawing *drawing, const char *link)
{
	g_autofree char *path = NULL;
	const char *scheme = g_uri_peek_scheme(link) ?: "";

	if (!strcmp(scheme, "data"))
		return NULL;
	if (!strcmp(scheme, "file"))
		path = g_filename_from_uri(link, NULL, NULL);
	else if (!*scheme && !g_str_has_prefix(link, "//"))
		path = g_uri_unescape_string(link, NULL) ?: g_strdup(link);
	if (!path)
		errx(1, "%s: it links to %s, which is no file here. Embed that picture",
		     drawing->name, link);

	return g_path_is_absolute(path) ? g_strdup(path) :
					  g_build_filename(drawing->folder, path, NULL);
}

static GBytes *read_file(const char *name, const char *path)
{
	GError *error = NULL;
	char *bytes;
	gsize size;

	if (!g_file_test(path, G_FILE_TEST_IS_REGULAR))
		errx(1, "%s: there is no such file", name);
	if (!g_file_get_contents(path, &bytes, &size, &error))
		errx(1, "%s: %s", name, error->message);

	return g_bytes_new_take(bytes, size);
}

static GBytes *read_data(const char *name, const char *link)
{
	const char *comma = strchr(link, ',');
	GBytes *data = comma ? g_uri_unescape_bytes(comma + 1, -1, NULL, NULL) : NULL;
	g_autofree char *text = NULL;
	uint8_t *bytes;
	gsize size;

	if (!comma)
		errx(1, "%s: it has no data", name);
	data = data ?: g_bytes_new(comma + 1, strlen(comma + 1));
	if (!g_strstr_len(link, comma - link, "base64"))
		return data;

	text = g_strndup(g_bytes_get_data(data, NULL) ?: "", g_bytes_get_size(data));
	g_bytes_unref(data);
	bytes = g_base64_decode(text, &size);

	return g_bytes_new_take(bytes, size);
}

static bool want_no_more(struct reader *reader G_GNUC_UNUSED, struct image *frame G_GNUC_UNUSED)
{
	return false;
}

/* Returns the format of a good picture. A drawing is left to embed_all(). */
static const char *try_picture(const char *name, GBytes *data)
{
	struct reader reader = { .take = want_no_more, .glass = { 1, 1 } };
	int fd = memfd_create("picture", MFD_CLOEXEC);
	size_t size = g_bytes_get_size(data);
	const char *format;

	if (fd < 0 || pwrite(fd, g_bytes_get_data(data, NULL), size, 0) != (ssize_t)size)
		err(1, "%s", name);

	reader.input = input_from(fd, name);
	format = load_identify(reader.input);
	if (strcmp(format, "SVG"))
		load_once(&reader);
	input_close(reader.input);

	return format;
}

static char *to_link(const char *type, const void *bytes, size_t size)
{
	g_autofree char *text = g_base64_encode(bytes, size);
	g_autofree char *lower = g_ascii_strdown(type, -1);

	return g_strconcat("data:image/", lower, ";base64,", text, NULL);
}

static char *embed(const struct drawing *drawing, const char *link)
{
	static const char *const known[] = { "PNG", "JPEG", "GIF", "WebP", NULL };
	g_autofree char *path = find_file(drawing, link);
	g_autofree char *name = g_strdup_printf("%s: its picture %s", drawing->name,
						path ?: "in the text");
	g_autofree char *folder = path ? g_path_get_dirname(path) : g_strdup(drawing->folder);
	struct drawing inner = { drawing->input, name, folder, drawing->depth + 1 };
	g_autoptr(GBytes) data = path ? read_file(name, path) : read_data(name, link);
	const char *format = try_picture(name, data);
	gsize size;
	const char *bytes = g_bytes_get_data(data, &size);
	g_autofree char *text = NULL;

	/* try_picture() has stopped the watch on memory, so start it again. */
	memory_watch(drawing->input);

	if (g_strv_contains(known, format))
		return to_link(format, bytes, size);
	if (strcmp(format, "SVG"))
		errx(1, "%s: a drawing cannot show %s. Convert it to PNG", name, format);
	text = embed_all(bytes, size, &inner);

	return to_link("svg+xml", text, strlen(text));
}

static gboolean on_match(const GMatchInfo *match, GString *result, void *data)
{
	g_autofree char *element = g_match_info_fetch_named(match, "element");
	g_autofree char *value = g_match_info_fetch_named(match, "link");
	g_autofree char *link = unescape(value ?: "");
	const char *text = g_match_info_get_string(match);
	const struct drawing *drawing = data;
	int start, end, link_start, link_end;

	g_match_info_fetch_pos(match, 0, &start, &end);
	if (*link && *link != '#') {
		g_autofree char *embedded = NULL;

		if (!strcmp(element, "image") || !strcmp(element, "feImage"))
			embedded = embed(drawing, link);
		else if (g_str_has_prefix(link, "data:"))
			embedded = g_strdup(value);
		else
			errx(1, "%s: part of it is in %s. Copy that part into it",
			     drawing->name, link);

		g_match_info_fetch_named_pos(match, "link", &link_start, &link_end);
		g_string_append_len(result, text + start, link_start - start);
		g_string_append(result, embedded);
		start = link_end;
	}
	g_string_append_len(result, text + start, end - start);

	return FALSE;
}

static char *embed_all(const char *text, size_t size, struct drawing *drawing)
{
	g_autoptr(GRegex) regex = g_regex_new(link_pattern, G_REGEX_RAW | G_REGEX_DOTALL, 0, NULL);
	GError *error = NULL;
	char *result;

	if (drawing->depth > MAX_DEPTH)
		errx(1, "%s: drawings link to each other too deeply", drawing->name);

	result = g_regex_replace_eval(regex, text, size, 0, 0, on_match, drawing, &error);
	if (!result || error)
		errx(1, "%s: cannot find its links: %s", drawing->name, error->message);

	return result;
}

char *svg_read(struct input *input)
{
	g_autofree char *folder = g_path_get_dirname(input->name);
	struct drawing drawing = { input, input->name, folder, 0 };
	struct file_copy file = { };
	char *text;

	input_load(input, &file, SIZE_MAX);
	text = embed_all((const char *)file.bytes, file.size, &drawing);
	free(file.bytes);

	return text;
}
