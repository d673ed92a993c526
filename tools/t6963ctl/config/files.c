// SPDX-License-Identifier: GPL-2.0-only
/*
 * Finding config.txt, and reading it line by line, with the files that it includes.
 */

#include "config.h"

#define DEBIAN_ORIGIN	"/etc/default/raspi-firmware-custom"
#define MAX_BYTES	(1024 * 1024)

/* Beside /boot/firmware, /boot/config.txt is only a note, unless it has overlays next to it. */
static const char *locate(void)
{
	if (!access("/boot/firmware/config.txt", F_OK))
		return "/boot/firmware/config.txt";
	if (!access("/boot/config.txt", F_OK) &&
	    (access("/boot/firmware", F_OK) || !access("/boot/overlays", F_OK)))
		return "/boot/config.txt";

	return NULL;
}

/* Returns why the file cannot be had, or NULL. */
static const char *load(struct config_file *file, bool may_be_missing)
{
	struct stat info;
	gsize size;

	if (stat(file->path, &info))
		return errno == ENOENT && may_be_missing ? NULL : strerror(errno);
	if (!S_ISREG(info.st_mode) || info.st_size > MAX_BYTES)
		return "this is no config.txt: it is too large, or not a file";
	if (access(file->path, R_OK) || !g_file_get_contents(file->path, &file->bytes, &size, NULL))
		return strerror(errno);

	if (strlen(file->bytes) < size)
		return "this is not plain text. Save it as UTF-8";
	if (g_regex_match_simple("\r[^\r\n]", file->bytes, G_REGEX_RAW, 0))
		return "a line ends in CR alone. Save the file with LF or CRLF";

	return NULL;
}

static gboolean has_path(const void *file, const void *path)
{
	return !strcmp(((const struct config_file *)file)->path, path);
}

static void read_file(struct config *config, const char *path, const char **section,
		      bool may_be_missing);

/* Names are relative to the boot partition. */
static void include(struct config *config, const char *name, const char **section)
{
	const struct config_file *first = config->files->pdata[0];
	g_autofree char *folder = g_path_get_dirname(first->path);
	g_autofree char *bare = g_strstrip(g_strdup(name));
	g_autofree char *joined = g_build_filename(folder, bare, NULL);
	g_autofree char *path = g_canonicalize_filename(joined, NULL);

	if (*bare && !g_ptr_array_find_with_equal_func(config->files, path, has_path, NULL))
		read_file(config, path, section, true);
}

static void read_file(struct config *config, const char *path, const char **section,
		      bool may_be_missing)
{
	struct config_file *file = g_new0(struct config_file, 1);
	unsigned int number = 0;
	const char *at, *reason;

	*file = (struct config_file){ g_strdup(path), .filtered = *section };
	g_ptr_array_add(config->files, file);
	reason = load(file, may_be_missing);
	if (reason && !config->failure)
		config->failure = g_strdup_printf("%s: %s", path, reason);

	for (at = reason ? "" : file->bytes ?: ""; *at;) {
		struct config_line *line = g_new0(struct config_line, 1);
		size_t len = strcspn(at, "\n"), text_len = len - (len && at[len - 1] == '\r');

		/* A byte-order mark counts as a line, so that it stays if the first line goes. */
		if (at == file->bytes && g_str_has_prefix(at, BYTE_ORDER_MARK))
			*line = (struct config_line){ file, 0, at, strlen(BYTE_ORDER_MARK),
						      .text = g_strdup(BYTE_ORDER_MARK) };
		else
			*line = (struct config_line){ file, ++number, at, len + !!at[len],
						      .text = g_strchug(g_strndup(at, text_len)) };
		at += line->size;
		line->section = *section;
		g_ptr_array_add(config->lines, line);

		if (g_str_has_prefix(line->text, "[all]"))
			*section = NULL;
		else if (*line->text == '[' && !config_is_disabled(line))
			*section = line->text;
		else if (g_str_has_prefix(line->text, "include ") && !config->alone &&
			 !config_is_disabled(line))
			include(config, line->text + strlen("include "), section);
	}
}

static struct config *read_config(const char *path, bool alone, bool may_be_missing,
				  bool beyond_header)
{
	struct config *config = g_new0(struct config, 1);
	const char *section = NULL;

	config->alone = alone;
	config->beyond_header = beyond_header;
	config->files = g_ptr_array_new();
	config->lines = g_ptr_array_new();
	config->mistakes = g_ptr_array_new();
	if (path)
		read_file(config, path, &section, may_be_missing);
	else
		config->failure = g_strdup("there is no config.txt in /boot/firmware or /boot. "
					   "Mount the boot partition, or give --config FILE");
	config_scan(config);

	return config;
}

struct config *config_read(const char *path, bool beyond_header)
{
	return read_config(path ?: locate(), path, false, beyond_header);
}

/* Debian's raspi-firmware rewrites config.txt for each kernel, and names the origin in it. */
struct config *config_read_origin(const struct config *config)
{
	const struct config_file *first = config->files->pdata[0];

	if (config->alone || !strstr(first->bytes, DEBIAN_ORIGIN))
		return NULL;

	return read_config(DEBIAN_ORIGIN, true, true, config->beyond_header);
}
