// SPDX-License-Identifier: GPL-2.0-only
/*
 * t6963ctl status: describing panels, for people or as JSON.
 */

#include "../cli/options.h"
#include "../output/lease.h"
#include "../setup/audit.h"

static bool json;
static struct config *config;

static const struct cli_option options[] = {
	{ "json", 'j', .flag = &json, .help = "print JSON" },
	{ }
};

/* These are given as sysfs has them, if it does. */
static const struct {
	const char *label, *attribute, *unit;
} attributes[] = {
	{ "depth",		"bits_per_pixel",	" bpp" },
	{ "rotation",		"rotation",		"" },
	{ "glass",		"glass",		"" },
	{ "font width",		"font_width",		"" },
	{ "clock",		"clock_frequency",	" Hz" },
	{ "RAM",		"ram_size",		" bytes" },
	{ "status check",	"status_check",		"" },
	{ "tiles",		"tiles",		"" },
	{ "keep picture",	"keep_picture",		"" },
	{ "invert",		"invert",		"" },
	{ "dither",		"dither",		"" },
	{ "threshold",		"threshold",		"" },
	{ "frame rate",		"frame_rate",		" a second at most" },
	{ "repair interval",	"repair_interval_ms",	" ms" },
	{ "frames",		"frames",		"" },
	{ "timeouts",		"timeouts",		"" },
	{ "recoveries",		"recoveries",		"" },
	{ "repaired bytes",	"repaired_bytes",	"" },
};

#define UNTURNED_TEXT	"/dev/lcdN does not turn with the picture; use \"t6963ctl text\""

/* What goes before the next member or item of JSON */
static const char *separator;

/* A program's name may be any bytes, so all but ASCII is escaped as Latin-1. */
static void print_json_string(const char *value)
{
	putchar('"');
	for (const unsigned char *at = (const unsigned char *)value; *at; at++)
		printf(*at < ' ' || *at > '~' || strchr("\"\\", *at) ? "\\u%04x" : "%c", *at);
	putchar('"');
}

__attribute__((format(printf, 2, 3)))
static void put_row(const char *label, const char *format, ...)
{
	va_list values;

	if (json)
		return;

	printf("  %s:%*s", label, 17 - (int)strlen(label), "");
	va_start(values, format);
	vprintf(format, values);
	va_end(values);
	putchar('\n');
}

/* @value is JSON already. */
static void put_member(const char *key, const char *value)
{
	if (json)
		printf("%s\"%s\": %s", separator, key, value);
}

static void put_string(const char *key, const char *value)
{
	put_member(key, "");
	if (json)
		print_json_string(value);
}

static void put_number(const char *key, int value)
{
	put_member(key, "");
	if (json)
		printf("%d", value);
}

/* An item of a list starts with @bracket, and its first member needs no comma. */
static void begin_item(size_t index, const char *bracket)
{
	if (json)
		printf("%s\n      %s", index ? "," : "", bracket);
	separator = "";
}

static void put_json(const char *text, const char *next_separator)
{
	if (json)
		fputs(text, stdout);
	separator = next_separator;
}

#define NEXT_MEMBER	",\n    "

static void describe_pins(const struct panel *panel)
{
	g_autofree struct panel_pin *pins = NULL;
	size_t count = pins_of_display(panel->name, &pins);

	put_member("pins", "[");
	for (struct panel_pin *pin = pins; pin < pins + count; pin++) {
		g_autofree char *label = g_strconcat("pin ", pin->line, NULL);

		begin_item(pin - pins, "{ ");
		put_string("line", pin->line);
		separator = ", ";
		put_number("gpio", pin->gpio);
		if (pin->chip) {
			put_row(label, "GPIO %u of %s", pin->gpio, pin->chip);
			put_string("chip", pin->chip);
		} else if (header_pin_of(pin->gpio)) {
			put_row(label, "GPIO %u, header pin %d", pin->gpio,
				header_pin_of(pin->gpio));
			put_number("header_pin", header_pin_of(pin->gpio));
		} else {
			put_row(label, "GPIO %u, which is not on the header", pin->gpio);
		}
		put_json(" }", NULL);
	}
	put_json("]", NEXT_MEMBER);
}

static void describe_shared_pins(const struct panel *panel)
{
	g_autofree struct shared_pin *pins = NULL;
	size_t count = pins_find_shared(panel, &pins);

	put_member("shared_pins", "[");
	for (struct shared_pin *pin = pins; pin < pins + count; pin++) {
		put_row("shared pin", "GPIO %u (%s) is also used by %s; turn that off, or move the "
			"line", pin->gpio, pin->line, pin->device);
		begin_item(pin - pins, "{ ");
		put_number("gpio", pin->gpio);
		separator = ", ";
		put_string("line", pin->line);
		put_string("device", pin->device);
		put_json(" }", NULL);
	}
	put_json("]", NEXT_MEMBER);
}

/* Why the console's text is not all right, and the cure; or NULL. */
static const char *console_flaw(const struct panel *panel)
{
	unsigned int lost_glyphs = panel_number(panel, "lost_glyphs");

	if (!panel_shows(panel, "console") || panel_number(panel, "bits_per_pixel") != 1)
		return NULL;
	if (atoi(sysfs_read("/sys/class/graphics", "fbcon", "rotate") ?: "0"))
		return "fbcon's rotation garbles bold and kernel messages at 1 bpp; "
		       "use the overlay's rotate instead";
	if (lost_glyphs > 1)
		return "some letters show as ASCII, since our udev rule has not run; "
		       "run \"sudo head -c 4 /dev/vcsu?\"";

	return !lost_glyphs ? NULL :
	       "at 1 bpp, this font of 512 glyphs shows one of its letters as a space; "
	       "use t6963c-6x8, a font of 256 glyphs, or the overlay's depth=16";
}

static void describe_glass(struct panel *panel)
{
	g_autofree char *text_layer = panel_child(panel, "misc"), *holder = NULL;
	struct owner owner = panel_owner(panel);
	const char *blanked = owner.blanked ? "blanked; otherwise " : "";
	const char *flaw = console_flaw(panel);
	int light = panel_light(panel);
	pid_t pid;

	put_string("owner", panel->is_character ? "text" : owner.kind);
	if (strcmp(owner.kind, "drm")) {
		put_row("shown", "%s%s", blanked, panel->is_character ? "text" : owner.kind);
	} else {
		put_row("shown", "%sDRM program %s (pid %d)", blanked, owner.program, owner.pid);
		put_string("program", owner.program);
		put_number("pid", owner.pid);
	}

	holder = panel_open(panel) ? holder_describe(panel, &pid) : NULL;
	if (holder) {
		put_row("holder", "%s (pid %d)", holder, pid);
		put_string("holder", holder);
		put_number("holder_pid", pid);
	}
	if (light != NO_LIGHT) {
		put_row("light", "%d %%", light);
		put_number("light", light);
	}
	if (flaw) {
		put_row("console", "%s", flaw);
		put_string("console", flaw);
	}
	if (text_layer && panel_number(panel, "rotation")) {
		put_row("hardware text", UNTURNED_TEXT);
		put_string("hardware_text", UNTURNED_TEXT);
	}
	put_member("blanked", owner.blanked ? "true" : "false");
}

/* Each fact goes out once, as a row or as a member. */
static void describe(struct panel *panel, const GPtrArray *mistakes)
{
	bool write_only = !strcmp(panel_text(panel, "status_check"), "never");
	g_autofree char *fault = g_strdup(panel_text(panel, "fault"));

	if (!json)
		printf("%s: %s\n", panel->name, panel->node);
	put_json("  {\n    ", "");
	put_string("name", panel->name);
	separator = NEXT_MEMBER;
	put_string(panel->is_character ? "node" : "framebuffer", panel->node);
	put_row("state", "%s", panel_text(panel, "state"));
	put_string("state", panel_text(panel, "state"));
	if (*fault)
		put_row("last fault", "%s", fault);
	put_string("fault", fault);
	describe_glass(panel);

	if (!panel->is_character)
		put_row("wiring", write_only ? "write-only (a dead or absent panel goes "
			"unnoticed)" :
					       "with RD");
	put_row("size", "%ux%u", panel->width, panel->height);
	put_number("width", panel->width);
	put_number("height", panel->height);
	for (size_t i = 0; i < G_N_ELEMENTS(attributes); i++) {
		const char *value = panel_text(panel, attributes[i].attribute);

		if (!*value)
			continue;
		put_row(attributes[i].label, "%s%s", value, attributes[i].unit);
		(g_ascii_isdigit(*value) ? put_member : put_string)(attributes[i].attribute, value);
	}

	put_member("mistakes", "[");
	for (unsigned int i = 0; i < mistakes->len; i++) {
		put_row("mistake", "%s", (char *)mistakes->pdata[i]);
		begin_item(i, "");
		if (json)
			print_json_string(mistakes->pdata[i]);
	}
	put_json("]", NEXT_MEMBER);
	describe_pins(panel);
	describe_shared_pins(panel);
	put_json("\n  }", NULL);
}

/* These may be why there is no panel, so they come before that is said. */
static void warn_of_mistakes(void)
{
	g_autoptr(GPtrArray) findings = g_ptr_array_new_with_free_func(g_free);

	audit(config, NULL, findings);
	for (int i = 0; i < config->displays.count; i++) {
		g_autofree char *clashes = audit_clashes(config, &config->displays, i);

		if (*clashes)
			warnx("%s", g_strchomp(clashes));
	}
	for (unsigned int i = 0; i < findings->len; i++)
		warnx("%s", (char *)findings->pdata[i]);
}

static bool config_asks_for_panel(void)
{
	for (int i = 0; i < config->displays.count; i++)
		if (!overlay_is_character(&config->displays.overlays[i]))
			return true;

	return false;
}

static int status(char **arguments)
{
	g_autoptr(GArray) graphic = panel_find(NULL, false), panels = NULL;
	bool failed = false;

	(void)arguments;
	config = config_read(chosen_config, pins_reach_beyond_header());
	if (config->failure && chosen_config)
		errx(1, "%s", config->failure);
	if (!graphic->len)
		warn_of_mistakes();
	if (!graphic->len && !chosen_device && (config_asks_for_panel() || config->own_overlay))
		errx(1, "no panel found%s",
		     panel_explain_absence_with("config.txt has one, so reboot.\n  If you have, "
						"the driver may not be installed."));

	/* A KS0072 must not hide that a panel is missing, nor surprise a reader of the JSON. */
	panels = chosen_panels(chosen_device || !(json || config_asks_for_panel()));
	for (unsigned int i = 0; i < panels->len; i++) {
		g_autoptr(GPtrArray) findings = g_ptr_array_new_with_free_func(g_free);
		struct panel *panel = &g_array_index(panels, struct panel, i);

		failed |= (!panel->is_character && audit(config, panel, findings)) |
			  panel_failed(panel);
		put_json(i ? ",\n" : "[\n", NULL);
		describe(panel, findings);
	}
	put_json("\n]\n", NULL);

	return failed;
}

DEFINE_VERB(status) = {
	.name = "status",
	.summary = "print configuration, pins, health and mistakes in config.txt",
	.help = "Print who has the glass, and the configuration, pins, health and counters of\n"
		"every panel, and where config.txt does not mean what the kernel got.\n"
		"The exit status is 1 if a panel has failed, if such a mistake is about its pins\n"
		"or its module, or if there is no panel.\n",
	.options = { panel_options, config_options, options },
	.run = status,
};
