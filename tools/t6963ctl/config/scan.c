// SPDX-License-Identifier: GPL-2.0-only
/*
 * Telling our lines in config.txt from the others, and what they ask for.
 */

#include "config.h"

/* The firmware reads this many characters of a line, and drops the rest. */
#define MAX_LINE	98

/* One "dtoverlay=" line of ours, with the "dtparam=" lines in its reach. */
struct stanza {
	struct overlay overlay;
	const struct config_line *line;		/* NULL between stanzas */
	unsigned int first_mistake;
};

__attribute__((format(printf, 3, 4)))
static struct config_mistake *add_mistake(struct config *config, const struct config_line *line,
					  const char *format, ...)
{
	struct config_mistake *mistake = g_new0(struct config_mistake, 1);
	g_autofree char *words = FORMATTED(format), *valid = g_utf8_make_valid(words, -1);

	mistake->message = g_strdup_printf("%s, line %u: %s",
					   line->file->path, line->number, valid);
	g_ptr_array_add(config->mistakes, mistake);

	return mistake;
}

static void take_word(struct config *config, struct stanza *stanza, const struct config_line *line,
		      const char *word, struct reading reading)
{
	const struct parameter *parameter = reading.parameter;
	struct config_mistake *mistake;

	if (reading.off_header && config->beyond_header) {
		overlay_put_number(&stanza->overlay, parameter->name, reading.off_header);
		return;
	}
	if (*reading.meant)
		overlay_put(&stanza->overlay, parameter->name, reading.meant);
	if (!reading.mistake)
		return;

	mistake = add_mistake(config, line, "%s: %s", word, reading.mistake);
	mistake->is_unclear = !*reading.meant;
	mistake->reading = reading;
	mistake->reading.mistake = NULL;
	mistake->darkens = parameter && (parameter->property ||
					 parameter->kind == PARAMETER_MODULE);
}

/* Our block is under [all], so setup must refuse a display that differs from board to board. */
static void dispute(struct config *config, const struct config_line *line, const char *other)
{
	if (!config->dispute)
		config->dispute =
			g_strdup_printf("%s, line %u: the display is set up in one way under %s "
					"and in another under %s.\n"
					"Our block is for every Pi. To start anew, give --remove",
					line->file->path, line->number, other ?: "[all]",
					line->section ?: "[all]");
}

static bool is_for_base_tree(const char *word)
{
	return g_regex_match_simple("^(audio|i2c|i2s|spi|uart)", word, G_REGEX_RAW, 0);
}

/*
 * A parameter that the overlay lacks goes to the base tree, so on a line of its own it is
 * not ours. A comment belongs to the word before it, commas and all.
 */
static void take_words(struct config *config, struct stanza *stanza, struct config_line *line,
		       const char *words)
{
	g_autoptr(GString) foreign = g_string_new("");
	bool is_first = line == stanza->line;
	size_t len = strcspn(line->bytes, "\r\n");

	while (*words) {
		size_t end = strcspn(words, ",#");
		g_autofree char *word = g_strndup(words, words[end] == '#' ? strlen(words) : end);
		struct reading reading = overlay_read(&stanza->overlay, word);

		if (reading.parameter || (is_first && *word && !is_for_base_tree(word))) {
			take_word(config, stanza, line, word, reading);
			line->ours = true;
		} else if (*word) {
			g_string_append_printf(foreign, "%s%s",
					       foreign->len ? "," : "dtparam=", word);
		}
		g_free(reading.mistake);
		words += strlen(word);
		words += *words == ',';
	}

	if (line->ours && g_strcmp0(line->section, stanza->line->section))
		dispute(config, line, stanza->line->section);
	if (line->ours && foreign->len)
		line->foreign = g_strdup(foreign->str);
	if (line->ours && len > MAX_LINE) {
		g_autofree char *kept = g_strndup(line->bytes, MAX_LINE);
		const char *last_word = strrchr(kept, ',') ? strrchr(kept, ',') + 1 : kept;
		struct config_mistake *mistake;

		mistake = add_mistake(config, line, "the firmware reads %d of its %zu characters, "
				      "and so ends with \"%s\". "
				      "Put the rest on a dtparam= line below",
				      MAX_LINE, len, last_word);
		mistake->darkens = true;
	}
}

int displays_find(const struct displays *displays, const struct overlay *overlay)
{
	for (int i = 0; i < displays->count; i++)
		if (!strcmp(displays->overlays[i].name, overlay->name) &&
		    overlay_number(&displays->overlays[i], "id") == overlay_number(overlay, "id"))
			return i;

	return -1;
}

void displays_remove(struct displays *displays, int index)
{
	displays->count--;
	memmove(&displays->overlays[index], &displays->overlays[index + 1],
		(displays->count - index) * sizeof(*displays->overlays));
}

static bool exclude_each_other(const struct config_line *a, const struct config_line *b)
{
	return a->section && b->section && strcmp(a->section, b->section);
}

/* Merge a display that is given twice. The later line is often a bare one, added at an upgrade. */
static void merge_twice(struct config *config, const struct stanza *stanza, int index)
{
	struct overlay *overlay = &config->displays.overlays[index];
	const struct config_line *first = config->first_lines[index];
	struct config_mistake *mistake;
	bool loses_pins = false;

	if (exclude_each_other(first, stanza->line))
		return;

	for (const struct parameter *each = overlay->parameters; each->name; each++) {
		const char *value = overlay_value(&stanza->overlay, each->name);

		if (*value)
			overlay_put(overlay, each->name, value);
		loses_pins |= overlay_gpio(overlay, each->name) !=
			      overlay_gpio(&stanza->overlay, each->name);
	}
	mistake = add_mistake(config, stanza->line,
			      "dtoverlay=%s is given twice, also in line %u%s. "
			      "A second display needs id=1", overlay->name, first->number,
			      loses_pins ? ", and this one brings back the default pins" : "");
	mistake->darkens = loses_pins;
}

static void end_stanza(struct config *config, struct stanza *stanza)
{
	int index;

	if (!stanza->line)
		return;

	for (int i = 0; i < config->displays.count; i++)
		if (exclude_each_other(config->first_lines[i], stanza->line) &&
		    memcmp(&config->displays.overlays[i], &stanza->overlay,
			   offsetof(struct overlay, buffers)))
			dispute(config, stanza->line, config->first_lines[i]->section);

	index = displays_find(&config->displays, &stanza->overlay);
	if (index >= 0) {
		merge_twice(config, stanza, index);
	} else {
		index = config->displays.count++;
		config->displays.overlays[index] = stanza->overlay;
		config->first_lines[index] = stanza->line;
	}

	for (unsigned int i = stanza->first_mistake; i < config->mistakes->len; i++)
		((struct config_mistake *)config->mistakes->pdata[i])->display = index;
	stanza->line = NULL;
}

static void begin_stanza(struct config *config, struct stanza *stanza, struct config_line *line,
			 const char *value)
{
	const char *start = value + strspn(value, " \t"), *rest = start + strcspn(start, ",: \t#");
	g_autofree char *name = g_ascii_strdown(start, rest - start);
	const char *words = rest + strspn(rest, ",: \t");
	bool is_exact = g_str_has_prefix(value, name) && strchr(",:", *rest) &&
			!g_ascii_isspace(value[-2]);

	/* The user has written the name of the overlay's file, or of its source. */
	if (g_str_has_suffix(name, ".dtbo") || g_str_has_suffix(name, "-overlay")) {
		name[strcspn(name, ".-")] = '\0';
		is_exact = false;
	}
	if (g_str_has_prefix(name, "t6963c-"))
		config->own_overlay = line->text;
	if (!overlay_init(&stanza->overlay, name))
		return;

	stanza->line = line;
	stanza->first_mistake = config->mistakes->len;
	line->ours = true;
	if (!is_exact)
		add_mistake(config, line, "the firmware may not find this overlay. "
			    "Write dtoverlay=%s, with no space or comment", name);
	if (*words != '#')
		take_words(config, stanza, line, *rest == ',' ? rest + 1 : words);
}

static bool matches(const struct config *config, unsigned int index, const char *pattern)
{
	const struct config_line *line = NULL;

	if (index < config->lines->len)
		line = config->lines->pdata[index];
	return line && g_regex_match_simple(pattern, line->text, G_REGEX_RAW, 0);
}

/* Whether this is our gpio= line that keeps RESET idle at boot, even if its overlay has gone. */
static bool holds_reset(const struct config *config, unsigned int index)
{
	bool may_have_reset = !config->displays.count;

	for (int i = 0; i < config->displays.count; i++) {
		const struct overlay *overlay = &config->displays.overlays[i];
		const char *level = overlay_flag(overlay, "reset-inv") ? "dl" : "dh";
		int gpio = overlay_gpio(overlay, "reset");
		g_autofree char *pattern = g_strdup_printf("^gpio=%d=op,%s\\s*(#|$)", gpio, level);

		if (matches(config, index, pattern))
			return true;
		may_have_reset |= gpio != NO_GPIO;
	}
	if (matches(config, index, "^gpio=[0-9]+=op,d[hl]$") && may_have_reset &&
	    matches(config, index - 2, "^" BLOCK_BEGIN) && !matches(config, index + 1, "^gpio="))
		return true;

	return matches(config, index, "^gpio=17=op,dh\\s*(#|$)") &&
	       matches(config, index + 1, "^[# ]*dtoverlay=t6963c(,|$)");
}

/* Refuse a gpio= line that drives a display's pin: the display would switch what hangs on it. */
static void dispute_pins(struct config *config, const struct config_line *line, int index)
{
	const struct overlay *overlay = &config->displays.overlays[index];
	const char *value = config_value(line, "gpio");
	bool drives = g_regex_match_simple("^[^#]*\\b(op|dh|dl)\\b", value, G_REGEX_RAW, 0);
	uint64_t driven = drives ? listed_pins(value) : 0;

	for (const struct parameter *each = overlay->parameters; each->name; each++) {
		int gpio = overlay_gpio(overlay, each->name);

		if (!config->dispute && gpio >= 0 && gpio < MAX_GPIOS && driven & PIN(gpio))
			config->dispute =
				g_strdup_printf("%s, line %u: GPIO %d has two users: "
						"%s, and the display's %s.\n"
						"Change one of them in the file. "
						"To start anew, give --remove", line->file->path,
						line->number, gpio, line->text, each->name);
	}
}

/* A BUFFERS_NOTE is ours, even if its display has gone. */
static void take_note(struct config *config, struct config_line *line)
{
	char name[16], option[16];
	enum buffers said;

	if (sscanf(line->text, BUFFERS_NOTE("%15s", "%15s"), name, option) != 2)
		return;

	line->ours = true;
	said = strcmp(option, "no-buffers") ? BUFFERS_WANTED : BUFFERS_NEEDLESS;
	for (int i = 0; i < config->displays.count; i++) {
		struct overlay *overlay = &config->displays.overlays[i];
		g_autofree char *device = overlay_device(overlay);

		if (!strcmp(device, name))
			overlay->buffers = said;
	}
}

/* Whether this is a begin or end mark, or the [all] or empty dtoverlay= just inside the marks. */
static bool frames_block(const struct config *config, unsigned int index)
{
	struct config_line **lines = (struct config_line **)config->lines->pdata;
	const char *text = lines[index]->text;

	return g_str_has_prefix(text, BLOCK_BEGIN) || g_str_has_prefix(text, BLOCK_END) ||
	       (index && g_str_has_prefix(lines[index - 1]->text, BLOCK_BEGIN) &&
		!strcmp(text, "[all]")) ||
	       (index + 1 < config->lines->len && !strcmp(text, "dtoverlay=") &&
		g_str_has_prefix(lines[index + 1]->text, BLOCK_END));
}

void config_scan(struct config *config)
{
	struct stanza stanza = {};

	for (unsigned int i = 0; i < config->lines->len; i++) {
		struct config_line *line = config->lines->pdata[i];
		const char *overlay = config_value(line, "dtoverlay");
		const char *words = config_value(line, "dtparam");

		line->ours = frames_block(config, i);
		if (config_is_disabled(line))
			continue;
		if (overlay) {
			end_stanza(config, &stanza);
			begin_stanza(config, &stanza, line, overlay);
		} else if (words && stanza.line) {
			take_words(config, &stanza, line, words);
		}
	}
	end_stanza(config, &stanza);

	for (unsigned int i = 0; i < config->lines->len; i++) {
		struct config_line *line = config->lines->pdata[i];

		take_note(config, line);
		if (!config_value(line, "gpio") || config_is_disabled(line))
			continue;
		line->ours = holds_reset(config, i);
		for (int index = 0; !line->ours && index < config->displays.count; index++)
			dispute_pins(config, line, index);
	}
}
