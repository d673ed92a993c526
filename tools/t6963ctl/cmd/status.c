// SPDX-License-Identifier: GPL-2.0-only
/*
 * t6963ctl status: describing panels, for people or as JSON.
 */

#include <ctype.h>
#include <err.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "../cli/options.h"
#include "../setup/audit.h"

static bool json;
static struct config *config;

static const struct cli_option options[] = {
	{ "json", 'j', .flag = &json, .help = "print JSON" },
	{ }
};

static const struct {
	const char *label, *attribute, *unit;
} rows[] = {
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

static bool has_unturned_text(const struct panel *panel)
{
	char path[sizeof(PANEL_DRIVER) + NAME_MAX + sizeof("//misc")];

	snprintf(path, sizeof(path), PANEL_DRIVER "/%s/misc", panel->name);

	return panel_number(panel, "rotation") && !access(path, F_OK);
}

static void print_row(const char *label, const char *value, const char *unit)
{
	printf("  %s:%*s%s%s\n", label, 17 - (int)strlen(label), "", value, unit);
}

static void print_owner(const struct panel *panel)
{
	struct owner owner = panel_owner(panel);
	char words[96];

	if (strcmp(owner.kind, "drm"))
		snprintf(words, sizeof(words), "%s", owner.kind);
	else
		snprintf(words, sizeof(words), "DRM program %s (pid %d)", owner.program, owner.pid);
	print_row("shown", owner.blanked ? "blanked; otherwise " : "", words);
}

static void print_shared_pins(const struct panel *panel)
{
	struct shared_pin *pins;
	size_t count = pins_find_shared(panel, &pins);
	char words[400];

	for (size_t i = 0; i < count; i++) {
		snprintf(words, sizeof(words), "GPIO %u (%s) is also used by %s", pins[i].gpio,
			 pins[i].line, pins[i].device);
		print_row("shared pin", words, "; turn that off, or move the line");
	}
	free(pins);
}

static void print_pins(const char *device)
{
	struct panel_pin *pins;
	size_t count = pins_of_display(device, &pins);

	for (struct panel_pin *pin = pins; pin < pins + count; pin++) {
		g_autofree char *label = g_strconcat("pin ", pin->line, NULL);
		g_autofree char *gpio = g_strdup_printf("GPIO %u", pin->gpio);
		g_autofree char *place = NULL;

		if (pin->chip)
			place = g_strconcat(" of ", pin->chip, NULL);
		else if (header_pin_of(pin->gpio))
			place = g_strdup_printf(", header pin %d", header_pin_of(pin->gpio));
		print_row(label, gpio, place ?: ", which is not on the header");
	}
	free(pins);
}

static void print_panel(const struct panel *panel, const GPtrArray *findings)
{
	bool write_only = !strcmp(panel_text(panel, "status_check"), "never");
	const char *fault;
	char size[32];

	printf("%s: /dev/%s\n", panel->name, panel->fb);
	print_row("state", panel_text(panel, "state"), "");
	fault = panel_text(panel, "fault");
	if (*fault)
		print_row("last fault", fault, "");
	for (unsigned int i = 0; i < findings->len; i++)
		print_row("mistake", findings->pdata[i], "");
	print_owner(panel);
	print_shared_pins(panel);
	if (has_unturned_text(panel))
		print_row("hardware text", UNTURNED_TEXT, "");
	print_row("wiring", write_only ? "write-only" : "with RD",
		  write_only ? " (a dead or absent panel goes unnoticed)" : "");

	snprintf(size, sizeof(size), "%ux%u", panel->width, panel->height);
	print_row("size", size, "");
	for (size_t i = 0; i < sizeof(rows) / sizeof(*rows); i++)
		print_row(rows[i].label, panel_text(panel, rows[i].attribute), rows[i].unit);
	print_pins(panel->name);
}

/* Returns whether it has failed. */
static bool print_ks0072(const struct ks0072 *lcd)
{
	const char *fault;

	printf("%s: /dev/%s\n", lcd->name, lcd->lcd);
	print_row("state", sysfs_read(KS0072_DRIVER, lcd->name, "state") ?: "gone", "");
	fault = sysfs_read(KS0072_DRIVER, lcd->name, "fault") ?: "";
	if (*fault)
		print_row("last fault", fault, "");
	print_pins(lcd->name);

	return !g_strcmp0(sysfs_read(KS0072_DRIVER, lcd->name, "state"), "failed");
}

/* A program's name may be any bytes, so all but ASCII is escaped as Latin-1. */
static void print_json_string(const char *before, const char *key, const char *value)
{
	if (key)
		printf("%s\"%s\": \"", before, key);
	else
		printf("%s\"", before);
	for (const unsigned char *at = (const unsigned char *)value; *at; at++)
		printf(*at < ' ' || *at > '~' || strchr("\"\\", *at) ? "\\u%04x" : "%c", *at);
	putchar('"');
}

static void print_json_pins(const struct panel *panel)
{
	struct panel_pin *pins;
	size_t count = pins_of_display(panel->name, &pins);

	for (size_t i = 0; i < count; i++) {
		print_json_string(i ? ",\n      { " : "\n      { ", "line", pins[i].line);
		printf(", \"gpio\": %u", pins[i].gpio);
		if (pins[i].chip)
			print_json_string(", ", "chip", pins[i].chip);
		else if (header_pin_of(pins[i].gpio))
			printf(", \"header_pin\": %d", header_pin_of(pins[i].gpio));
		printf(" }");
	}
	free(pins);
}

static void print_json_panel(const struct panel *panel, const GPtrArray *findings)
{
	static const char next[] = ",\n    ";
	struct owner owner = panel_owner(panel);
	struct shared_pin *pins;
	size_t count = pins_find_shared(panel, &pins);

	print_json_string("  {\n    ", "name", panel->name);
	printf("%s\"framebuffer\": \"/dev/%s\"", next, panel->fb);
	print_json_string(next, "state", panel_text(panel, "state"));
	print_json_string(next, "fault", panel_text(panel, "fault"));
	print_json_string(next, "owner", owner.kind);
	if (!strcmp(owner.kind, "drm")) {
		print_json_string(next, "program", owner.program);
		printf("%s\"pid\": %d", next, owner.pid);
	}
	if (has_unturned_text(panel))
		print_json_string(next, "hardware_text", UNTURNED_TEXT);
	printf("%s\"blanked\": %s", next, owner.blanked ? "true" : "false");
	printf("%s\"width\": %u%s\"height\": %u", next, panel->width, next, panel->height);

	for (size_t i = 0; i < sizeof(rows) / sizeof(*rows); i++) {
		const char *value = panel_text(panel, rows[i].attribute);

		if (isdigit(*value))
			printf("%s\"%s\": %s", next, rows[i].attribute, value);
		else
			print_json_string(next, rows[i].attribute, value);
	}

	printf("%s\"mistakes\": [", next);
	for (unsigned int i = 0; i < findings->len; i++)
		print_json_string(i ? ",\n      " : "\n      ", NULL, findings->pdata[i]);
	printf("]%s\"pins\": [", next);
	print_json_pins(panel);
	printf("]%s\"shared_pins\": [", next);
	for (size_t i = 0; i < count; i++) {
		printf("%s\n      { \"gpio\": %u", i ? "," : "", pins[i].gpio);
		print_json_string(", ", "line", pins[i].line);
		print_json_string(", ", "device", pins[i].device);
		printf(" }");
	}
	printf("]\n  }");
	free(pins);
}

/* These may be why there is no panel, so they come before that is said. */
static void warn_of_mistakes(void)
{
	g_autoptr(GPtrArray) findings = g_ptr_array_new_with_free_func(g_free);

	audit(config, NULL, findings);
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
	struct panel *panels;
	bool failed = false;
	struct ks0072 lcd;
	size_t count;

	(void)arguments;
	config = config_read(chosen_config(), pins_reach_beyond_header());
	if (config->failure && chosen_config())
		errx(1, "%s", config->failure);
	count = panel_find(NULL, &panels);
	free(panels);
	if (!count)
		warn_of_mistakes();

	/* A KS0072 must not hide that a panel is missing. */
	if (!json && (count || !config_asks_for_panel()) && chosen_ks0072(&lcd))
		return print_ks0072(&lcd);

	count = chosen_panels(&panels);
	for (size_t i = 0; i < count; i++) {
		g_autoptr(GPtrArray) findings = g_ptr_array_new_with_free_func(g_free);

		failed |= audit(config, &panels[i], findings) | panel_failed(&panels[i]);
		if (json) {
			printf(i ? ",\n" : "[\n");
			print_json_panel(&panels[i], findings);
		} else {
			print_panel(&panels[i], findings);
		}
	}
	if (json)
		printf("\n]\n");
	free(panels);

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
