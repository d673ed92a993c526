// SPDX-License-Identifier: GPL-2.0-only
/*
 * Writing our block into config.txt, and keeping every byte that is not ours.
 *
 * A block is always written with one line end before it. That makes a blank line, or ends a last
 * line that had no end; the block's end mark then says so. Removing the block and that line end
 * gives back the file as it was.
 */

#include "config.h"

#define MAX_COLUMNS	80
#define BACKUP		".t6963c.bak"
#define FIRST_BACKUP	".t6963c.orig"
#define HAD_NO_END	". The line above this block had no line end."

/* Volumio keeps this file when it replaces config.txt. */
#define USERS_FILE	"/userconfig.txt"

static void add_stanza(GString *block, const struct overlay *overlay, const char *newline)
{
	int reset = overlay_gpio(overlay, "reset"), vdd = overlay_gpio(overlay, "vdd");
	bool vdd_is_high = vdd <= LAST_PULLED_UP;
	g_autofree char *device = overlay_device(overlay);
	size_t start;

	/* Hold RESET idle, since a reset harms the glass; but do not feed a module that is off. */
	if (reset != NO_GPIO && (vdd == NO_GPIO || vdd_is_high != overlay_flag(overlay, "vdd-inv")))
		g_string_append_printf(block, "gpio=%d=op,%s%s", reset,
				       overlay_flag(overlay, "reset-inv") ? "dl" : "dh", newline);

	start = block->len;
	g_string_append_printf(block, "dtoverlay=%s", overlay->name);
	for (const struct parameter *each = overlay->parameters; each->name; each++) {
		const char *value = overlay_value(overlay, each->name);
		g_autofree char *word = strcmp(value, "on") ?
			g_strjoin("=", each->name, value, NULL) : g_strdup(each->name);

		if (!*value)
			continue;
		if (block->len - start + 1 + strlen(word) <= MAX_COLUMNS) {
			g_string_append_printf(block, ",%s", word);
			continue;
		}
		g_string_append(block, newline);
		start = block->len;
		g_string_append_printf(block, "dtparam=%s", word);
	}
	g_string_append(block, newline);

	if (overlay->buffers && !overlay_is_character(overlay))
		g_string_append_printf(block, BUFFERS_NOTE("%s", "%sbuffers") "%s", device,
				       overlay->buffers == BUFFERS_WANTED ? "" : "no-", newline);
}

char *config_block(const struct displays *displays, const char *newline)
{
	GString *block = g_string_new("");

	g_string_printf(block, BLOCK_BEGIN ". \"t6963ctl setup\" rewrites these lines.%s[all]%s",
			newline, newline);
	for (int i = 0; i < displays->count; i++)
		add_stanza(block, &displays->overlays[i], newline);
	/* End with an empty dtoverlay=, so that a later dtparam= does not go to our overlay. */
	g_string_append_printf(block, "dtoverlay=%s" BLOCK_END "%s", newline, newline);

	return g_string_free(block, false);
}

static const struct config_file *choose_file(const struct config *config)
{
	for (unsigned int i = 1; i < config->files->len; i++) {
		const struct config_file *file = config->files->pdata[i];

		if (g_str_has_suffix(file->path, USERS_FILE) && !file->filtered)
			return file;
	}
	for (unsigned int i = 0; i < config->lines->len; i++) {
		const struct config_line *line = config->lines->pdata[i];

		if (line->ours && !line->file->filtered)
			return line->file;
	}

	return config->files->pdata[0];
}

/* The line that the block goes before, or NULL for the end. Other lines keep their sections. */
static const struct config_line *choose_place(const struct config *config,
					      const struct config_file *file)
{
	const struct config_line *place = NULL, *open_section = NULL;

	for (unsigned int i = 0; i < config->lines->len; i++) {
		const struct config_line *line = config->lines->pdata[i];

		if (line->file != file)
			continue;
		if (!place && line->ours && !line->section && config_value(line, "dtoverlay"))
			place = line;
		if (g_str_has_prefix(line->text, "[all]"))
			open_section = NULL;
		else if (*line->text == '[' && !line->section)
			open_section = line;
	}

	/* A section that an included file leaves open goes on in the file that includes it. */
	return place ?: file == config->files->pdata[0] ? NULL : open_section;
}

/* A file in the making, and what the firmware would have in force at its end. */
struct draft {
	GString *text;
	const char *newline;
	bool all_dropped;	/* we have dropped an [all] that ended another section */
	bool overlay_open;	/* an overlay that is not ours may get the next dtparam= */
	bool overlay_dropped;	/* we have dropped an overlay of ours above this point */
	const char *begun;	/* the section that has had a device-tree line; NULL for all */
};

static void tell(const struct config_line *line, const char *words)
{
	warnx("warning: %s, line %u: %s", line->file->path, line->number, words);
}

/* An empty dtoverlay= switches a HAT's overlay off, unless a device-tree line comes before it. */
static bool spares_hat(const struct draft *draft, const struct config_line *line)
{
	return !draft->begun || draft->begun == line->section;
}

static bool is_unread_include(const struct config *config, const struct config_line *line)
{
	return config->alone && g_str_has_prefix(line->text, "include ");
}

/* Whether, on some board, a dtparam= that is not ours follows before the next dtoverlay=. */
static bool parameter_follows(const struct config *config, unsigned int index)
{
	struct config_line **lines = (struct config_line **)config->lines->pdata;

	for (unsigned int i = index; i < config->lines->len; i++) {
		const struct config_line *line = lines[i];

		if (i > index && config_value(line, "dtoverlay") &&
		    (!line->section || line->section == lines[index]->section))
			break;
		if (((line->ours ? line->foreign : config_value(line, "dtparam")) ||
		     is_unread_include(config, line)) && !config_is_disabled(line))
			return true;
	}

	return false;
}

static void track(struct draft *draft, const struct config *config, const struct config_line *line)
{
	const char *overlay = config_value(line, "dtoverlay");

	if (config_is_disabled(line))
		return;
	if (line->ours && overlay && *overlay)
		draft->overlay_dropped = true;
	if (!line->ours && (overlay || is_unread_include(config, line)))
		draft->overlay_open = !overlay || *overlay ||
				      (line->section && draft->overlay_open);
	if (draft->begun && (line->ours ? line->foreign : overlay ?: config_value(line, "dtparam")))
		draft->begun = line->section;
}

static void restore_all(struct draft *draft)
{
	if (draft->all_dropped)
		g_string_append_printf(draft->text, "[all]%s", draft->newline);
	draft->all_dropped = false;
}

/* Copies @line to the draft. Returns false if it had to become a comment. */
static bool copy_line(struct draft *draft, const struct config_line *line)
{
	size_t skipped = line->foreign ? strcspn(line->bytes, "\r\n") : 0;
	bool endangers_hat = !g_strcmp0(config_value(line, "dtoverlay"), "") &&
			     draft->overlay_dropped && !config_is_disabled(line) &&
			     !spares_hat(draft, line);

	/* Filters of different kinds add up, so even the next one needs our [all]. */
	if (g_str_has_prefix(line->text, "[all]"))
		draft->all_dropped = false;
	if (line->number && *line->text && *line->text != '#')
		restore_all(draft);

	if (endangers_hat) {
		tell(line, "this becomes a comment, since it could now switch a HAT off");
		g_string_append_c(draft->text, '#');
	}
	g_string_append(draft->text, line->foreign ?: "");
	g_string_append_len(draft->text, line->bytes + skipped, line->size - skipped);

	return !endangers_hat;
}

static bool lacks_line_end(const GString *text)
{
	return text->len && text->str[text->len - 1] != '\n';
}

static void drop_line_end(GString *text)
{
	if (g_str_has_suffix(text->str, "\n"))
		g_string_truncate(text, text->len - (g_str_has_suffix(text->str, "\r\n") ? 2 : 1));
}

static void add_block(struct draft *draft, const struct displays *displays)
{
	g_autofree char *block = config_block(displays, draft->newline);
	bool had_no_end = lacks_line_end(draft->text);

	g_string_append_printf(draft->text, "%s%s", draft->newline, block);
	if (had_no_end)
		g_string_insert(draft->text, draft->text->len - strlen(draft->newline), HAD_NO_END);
	draft->all_dropped = false;
	draft->overlay_open = false;
	draft->begun = NULL;
}

/* Drop the line end that was written before the block, unless the user has removed it. */
static void drop_added_line_end(struct draft *draft, const struct config_file *file)
{
	if (strstr(file->bytes, BLOCK_END HAD_NO_END) ||
	    g_regex_match_simple("(^|\n)\r?\n\\z", draft->text->str, G_REGEX_RAW, 0))
		drop_line_end(draft->text);
}

static void end_last_line(struct draft *draft)
{
	if (lacks_line_end(draft->text) && strcmp(draft->text->str, BYTE_ORDER_MARK))
		g_string_append(draft->text, draft->newline);
}

/* A comment that the user has put beside a line of ours moves to a line of its own. */
static void keep_comment(struct draft *draft, const struct config_line *line)
{
	const char *comment = strchr(line->text, '#');

	if (!comment || comment == line->text || strchr(line->foreign ?: "", '#'))
		return;

	end_last_line(draft);
	g_string_append_printf(draft->text, "%s%s", comment, draft->newline);
}

/* Our dropped line ended an overlay that is not ours. End it with an empty dtoverlay= instead. */
static void end_overlay(struct draft *draft, const struct config_line *line)
{
	if (!spares_hat(draft, line)) {
		tell(line, "the dtparam= lines below may now go to an overlay above. "
		     "An empty dtoverlay= here could switch a HAT off");
		return;
	}

	end_last_line(draft);
	restore_all(draft);
	g_string_append_printf(draft->text, "dtoverlay=%s", draft->newline);
	draft->overlay_open = line->section;
}

static char *rewrite(const struct config *config, const struct config_file *file,
		     const struct displays *displays)
{
	bool gets_block = displays->count && file == choose_file(config);
	const struct config_line *place = gets_block ? choose_place(config, file) : NULL;
	const char *end = strchr(file->bytes ?: "", '\n');
	struct draft draft = {
		.text = g_string_new(""),
		.newline = end && end > file->bytes && end[-1] == '\r' ? "\r\n" : "\n",
		.begun = "",
	};

	for (unsigned int i = 0; i < config->lines->len; i++) {
		const struct config_line *line = config->lines->pdata[i];

		if (line->file != file) {
			track(&draft, config, line);
			continue;
		}

		if (g_str_has_prefix(line->text, BLOCK_BEGIN))
			drop_added_line_end(&draft, file);
		if (line->ours)
			keep_comment(&draft, line);
		if (line == place)
			add_block(&draft, displays);
		if (line->ours && config_value(line, "dtoverlay") && draft.overlay_open &&
		    parameter_follows(config, i))
			end_overlay(&draft, line);
		if (line->ours && *line->text == '[' && line->section)
			draft.all_dropped = true;
		if (line->ours && line->section && displays->count && !config_is_disabled(line) &&
		    !strchr("#[", *line->text))
			warnx("warning: %s was under %s. Our block is for every Pi", line->text,
			      line->section);

		if (!line->ours || line->foreign) {
			end_last_line(&draft);
			if (!copy_line(&draft, line))
				continue;
		}
		track(&draft, config, line);
	}
	if (gets_block && !place)
		add_block(&draft, displays);
	else if (file != config->files->pdata[0])
		restore_all(&draft);

	return g_string_free(draft.text, false);
}

static void save(const struct config_file *file, const char *bytes)
{
	g_autofree char *path = realpath(file->path, NULL) ?: g_strdup(file->path);
	g_autofree char *backup = g_strconcat(path, BACKUP, NULL);
	g_autofree char *first = g_strconcat(path, FIRST_BACKUP, NULL);
	struct stat info = { .st_mode = 0644, .st_uid = -1, .st_gid = -1 };
	g_autofree char *now = NULL;

	g_file_get_contents(path, &now, NULL, NULL);
	if (g_strcmp0(now, file->bytes))
		errx(1, "another program has changed %s meanwhile. Run setup again", path);
	if (file->bytes && (stat(path, &info) || access(path, W_OK)))
		err(1, errno == EACCES ? "cannot write %s without sudo" : "cannot write %s", path);

	/* Keep the first backup for good, since it has the lines that were written by hand. */
	if (access(first, F_OK))
		rename(backup, first);
	if ((file->bytes && !file_replace(backup, file->bytes, &info)) ||
	    !file_replace(path, bytes, &info))
		errx(1, "%s is unchanged: %s", path, failure());

	printf("Wrote %s.\n", path);
	if (file->bytes)
		printf("The old one is %s.\n", backup);
}

static bool update(const struct config *config, const struct config_file *file,
		   const struct displays *displays)
{
	g_autofree char *bytes = rewrite(config, file, displays);

	if (!strcmp(bytes, file->bytes ?: ""))
		return false;
	save(file, bytes);

	return true;
}

int config_write(const struct config *config, const struct displays *displays)
{
	const struct config_file *chosen = choose_file(config);
	int count;

	/* Write the new block first, so that a power cut leaves our lines twice, not lost. */
	count = update(config, chosen, displays);
	for (unsigned int i = 0; i < config->files->len; i++)
		if (config->files->pdata[i] != chosen)
			count += update(config, config->files->pdata[i], displays);

	return count;
}
