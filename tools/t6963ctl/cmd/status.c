// SPDX-License-Identifier: GPL-2.0-only
/*
 * t6963ctl status: describing panels, for people or as JSON.
 */

#include "../cli/options.h"
#include "../output/lease.h"
#include "../setup/audit.h"
#include "../wiring/wiring.h"

static bool json;
static struct config *config;

static const struct cli_option options[] = {
	{ "json", 'j', .flag = &json, .help = "print JSON" },
	{ }
};

/* Each is printed with its value from sysfs, unless the driver lacks the attribute. */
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

/* What is wrong with the console's text, and the cure; or NULL. */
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

	if (lost_glyphs)
		return "at 1 bpp, this font of 512 glyphs shows one of its letters as a space; "
		       "use t6963c-6x8, a font of 256 glyphs, or the overlay's depth=16";
	return NULL;
}

static const char *text_layer_flaw(const struct panel *panel)
{
	g_autofree char *text_layer = panel_child(panel, "misc");

	if (!text_layer || !panel_number(panel, "rotation"))
		return NULL;
	return "/dev/lcdN does not turn with the picture; use \"t6963ctl text\"";
}

/* Prints nothing for a NULL or empty @value. */
static void print_row(const char *label, const char *value)
{
	if (value && *value)
		printf("  %s:%*s%s\n", label, 17 - (int)strlen(label), "", value);
}

static void print_pin_rows(const struct panel *panel)
{
	g_autofree struct panel_pin *pins = NULL;
	g_autofree struct shared_pin *shared = NULL;
	size_t count = pins_of_display(panel->name, &pins);

	for (struct panel_pin *pin = pins; pin < pins + count; pin++) {
		const char *place = ", which is not on the header";

		if (pin->chip)
			place = interned(" of %s", pin->chip);
		else if (header_pin_of(pin->gpio))
			place = interned(", header pin %d", header_pin_of(pin->gpio));
		print_row(interned("pin %s", pin->line), interned("GPIO %u%s", pin->gpio, place));
	}

	count = pins_find_shared(panel, &shared);
	for (struct shared_pin *pin = shared; pin < shared + count; pin++)
		print_row("shared pin", interned("GPIO %u (%s) is also used by %s; "
						 "turn that off, or move the line",
						 pin->gpio, pin->line, pin->device));
}

static void print_text(struct panel *panel, const GPtrArray *mistakes)
{
	struct owner owner = panel_owner(panel);
	const char *shown = panel->is_character ? "text" : owner.kind;
	int light = panel_light(panel);
	pid_t pid;
	g_autofree char *holder = panel_open(panel) ? holder_describe(panel, &pid) : NULL;

	printf("%s: %s\n", panel->name, panel->node);
	print_row("state", panel_text(panel, "state"));
	print_row("last fault", panel_text(panel, "fault"));
	if (!strcmp(owner.kind, "drm"))
		shown = interned("DRM program %s (pid %d)", owner.program, owner.pid);
	print_row("shown", interned("%s%s", owner.blanked ? "blanked; otherwise " : "", shown));
	if (holder)
		print_row("holder", interned("%s (pid %d)", holder, pid));
	if (light != NO_LIGHT)
		print_row("light", interned("%d %%", light));
	print_row("console", console_flaw(panel));
	print_row("hardware text", text_layer_flaw(panel));
	if (!panel->is_character)
		print_row("wiring", strcmp(panel_text(panel, "status_check"), "never") ? "with RD" :
			  "write-only (a dead or absent panel goes unnoticed)");
	print_row("size", interned("%ux%u", panel->width, panel->height));

	for (size_t i = 0; i < G_N_ELEMENTS(attributes); i++) {
		const char *value = panel_text(panel, attributes[i].attribute);

		if (*value)
			print_row(attributes[i].label, interned("%s%s", value, attributes[i].unit));
	}
	for (unsigned int i = 0; i < mistakes->len; i++)
		print_row("mistake", mistakes->pdata[i]);
	print_pin_rows(panel);
}

/* @value as a JSON string. A program's name may be any bytes, so they are taken as Latin-1. */
static const char *quoted(const char *value)
{
	g_autoptr(GString) text = g_string_new("");

	for (const unsigned char *at = (const unsigned char *)value; *at; at++) {
		bool is_plain = g_ascii_isprint(*at) && !strchr("\"\\", *at);

		g_string_append_printf(text, is_plain ? "%c" : "\\u%04x", *at);
	}

	return interned("\"%s\"", text->str);
}

/* What goes before a member of a panel's object, and before an item of a list there. */
#define MEMBER	",\n    \"%s\": "
#define ITEM	"%s\n      "

/* Prints nothing for NULL. */
static void print_string(const char *key, const char *value)
{
	if (value)
		printf(MEMBER "%s", key, quoted(value));
}

static void print_number(const char *key, int value)
{
	printf(MEMBER "%d", key, value);
}

static void print_lists(const struct panel *panel, const GPtrArray *mistakes)
{
	g_autofree struct panel_pin *pins = NULL;
	g_autofree struct shared_pin *shared = NULL;
	size_t count = pins_of_display(panel->name, &pins);

	printf(MEMBER "[", "mistakes");
	for (unsigned int i = 0; i < mistakes->len; i++)
		printf(ITEM "%s", i ? "," : "", quoted(mistakes->pdata[i]));

	printf("]" MEMBER "[", "pins");
	for (struct panel_pin *pin = pins; pin < pins + count; pin++) {
		printf(ITEM "{ \"line\": %s, \"gpio\": %u", pin > pins ? "," : "",
		       quoted(pin->line), pin->gpio);
		if (pin->chip)
			printf(", \"chip\": %s", quoted(pin->chip));
		else if (header_pin_of(pin->gpio))
			printf(", \"header_pin\": %d", header_pin_of(pin->gpio));
		printf(" }");
	}

	printf("]" MEMBER "[", "shared_pins");
	count = pins_find_shared(panel, &shared);
	for (struct shared_pin *pin = shared; pin < shared + count; pin++)
		printf(ITEM "{ \"gpio\": %u, \"line\": %s, \"device\": %s }",
		       pin > shared ? "," : "", pin->gpio, quoted(pin->line), quoted(pin->device));
	printf("]");
}

static void print_json(struct panel *panel, const GPtrArray *mistakes)
{
	struct owner owner = panel_owner(panel);
	int light = panel_light(panel);
	pid_t pid;
	g_autofree char *holder = panel_open(panel) ? holder_describe(panel, &pid) : NULL;

	printf("  {\n    \"name\": %s", quoted(panel->name));
	print_string(panel->is_character ? "node" : "framebuffer", panel->node);
	print_string("state", panel_text(panel, "state"));
	print_string("fault", panel_text(panel, "fault"));
	print_string("owner", panel->is_character ? "text" : owner.kind);
	if (!strcmp(owner.kind, "drm")) {
		print_string("program", owner.program);
		print_number("pid", owner.pid);
	}
	if (holder) {
		print_string("holder", holder);
		print_number("holder_pid", pid);
	}
	if (light != NO_LIGHT)
		print_number("light", light);
	print_string("console", console_flaw(panel));
	print_string("hardware_text", text_layer_flaw(panel));
	printf(MEMBER "%s", "blanked", owner.blanked ? "true" : "false");
	print_number("width", panel->width);
	print_number("height", panel->height);

	for (size_t i = 0; i < G_N_ELEMENTS(attributes); i++) {
		const char *key = attributes[i].attribute, *value = panel_text(panel, key);

		if (*value)
			printf(MEMBER "%s", key, g_ascii_isdigit(*value) ? value : quoted(value));
	}
	print_lists(panel, mistakes);
	printf("\n  }");
}

/* Mistakes in config.txt may be why there is no panel, so they are printed first. */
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
		     panel_explain_absence_with("config.txt has one, so reboot.\n"
						"  If you have, the driver may not be installed."));

	/*
	 * A KS0072 that --device names is always described. Otherwise it is left out of JSON,
	 * and also if config.txt asks for a T6963C, whose absence it would hide.
	 */
	panels = chosen_panels(chosen_device || !(json || config_asks_for_panel()));
	for (unsigned int i = 0; i < panels->len; i++) {
		g_autoptr(GPtrArray) findings = g_ptr_array_new_with_free_func(g_free);
		struct panel *panel = &g_array_index(panels, struct panel, i);

		if (!panel->is_character)
			failed |= audit(config, panel, findings);
		failed |= panel_failed(panel);
		if (json)
			puts(i ? "," : "[");
		(json ? print_json : print_text)(panel, findings);
	}
	if (json)
		puts("\n]");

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
