// SPDX-License-Identifier: GPL-2.0-only
/*
 * Reporting where the running kernel differs from what config.txt was meant to say.
 */

#include "../cards/test-pattern.h"
#include "../config/claims.h"
#include "audit.h"

static void add_setting(GString *list, const char *name, int value)
{
	g_string_append_printf(list, "%s%s=", list->len ? "," : "", name);
	g_string_append_printf(list, value == NO_GPIO ? "off" : "%d", value);
}

static void compare(GString *lists[2], const char *name, int meant, int got)
{
	if (meant == got)
		return;

	add_setting(lists[0], name, meant);
	add_setting(lists[1], name, got);
}

char *audit_differences(const struct overlay *overlay, const struct panel *panel)
{
	g_autoptr(GString) meant = g_string_new(""), got = g_string_new("");
	GString *both[] = { meant, got };
	g_autofree struct panel_pin *pins = NULL;
	size_t count = pins_of_display(panel->name, &pins);
	struct pattern glass = pattern_for(panel, NULL);

	for (const struct parameter *line = overlay->parameters; count && line->name; line++) {
		int gpio = NO_GPIO;

		for (size_t i = 0; i < count; i++)
			if (!strcmp(pins[i].line, line->name))
				gpio = pins[i].gpio;
		compare(both, line->name, overlay_gpio(overlay, line->name), gpio);
	}
	compare(both, "width", overlay_number(overlay, "width"), glass.width);
	compare(both, "height", overlay_number(overlay, "height"), glass.height);
	compare(both, "font", overlay_number(overlay, "font"), glass.font_width);
	compare(both, "rotate", overlay_number(overlay, "rotate"), glass.rotation);
	compare(both, "dual-scan", overlay_flag(overlay, "dual-scan"),
		glass.half_height < glass.height);
	compare(both, "negative glass", overlay_is_negative(overlay), panel->driven == WHITE);

	/* With RD the driver measures RAM and clock. If the size differs, so do they. */
	if (!got->len && !strcmp(panel_text(panel, "status_check"), "never")) {
		compare(both, "ram", overlay_ram(overlay), panel_number(panel, "ram_size"));
		compare(both, "clock", overlay_clock(overlay),
			panel_number(panel, "clock_frequency"));
	}

	return got->len ? g_strdup_printf("config.txt means %s, but the kernel has %s", meant->str,
					  got->str) : NULL;
}

static void audit_display(const struct config *config, int index, const struct panel *panel,
			  bool has_mistakes, GPtrArray *findings)
{
	const struct overlay *overlay = &config->displays.overlays[index];
	const struct config_line *line = config->first_lines[index];
	g_autofree char *words = panel ? audit_differences(overlay, panel) :
					 overlay_objection(overlay);

	if (words)
		g_ptr_array_add(findings, g_strconcat(words, has_mistakes || !panel ? "" :
						      ". If the file has changed, reboot", NULL));
	if (!panel && line->section)
		g_ptr_array_add(findings,
				g_strdup_printf("%s, line %u: this is under %s, "
						"which may not be this Pi",
						line->file->path, line->number, line->section));
}

bool audit(const struct config *config, const struct panel *panel, GPtrArray *findings)
{
	bool darkens = false;

	for (int index = 0; index < config->displays.count; index++) {
		g_autofree char *device = overlay_device(&config->displays.overlays[index]);
		bool is_this = panel && !strcmp(device, panel->name);
		unsigned int before = findings->len;

		for (unsigned int i = 0; i < config->mistakes->len; i++) {
			const struct config_mistake *mistake = config->mistakes->pdata[i];

			if (mistake->display != index)
				continue;
			g_ptr_array_add(findings, g_strdup(mistake->message));
			darkens |= mistake->darkens && is_this;
		}
		if (is_this || !panel)
			audit_display(config, index, panel, findings->len > before, findings);
	}

	return darkens;
}

void audit_pin_users(const struct config *config, const struct displays *displays, int index,
		     const char *users[HEADER_GPIOS], GString *doubts)
{
	for (int i = 0; i < displays->count; i++) {
		const struct overlay *other = &displays->overlays[i];

		for (const struct parameter *line = other->parameters; line->name; line++)
			if (i != index && header_pin_of(overlay_gpio(other, line->name)))
				users[overlay_gpio(other, line->name)] =
					overlay_is_character(other) ? "the KS0072" : "the T6963C";
	}

	/* A file that the user names may be for any board. */
	config_claims(config, config->alone ? NULL : pins_soc(), users, doubts);
	for (int gpio = 0; !config->alone && gpio < HEADER_GPIOS; gpio++)
		users[gpio] = users[gpio] ?: pins_user(gpio);
}

char *audit_clashes(const struct config *config, const struct displays *displays, int index)
{
	const struct overlay *overlay = &displays->overlays[index];
	const char *users[HEADER_GPIOS] = {};
	GString *words = g_string_new("");

	audit_pin_users(config, displays, index, users, NULL);
	for (const struct parameter *line = overlay->parameters; line->name; line++) {
		int gpio = overlay_gpio(overlay, line->name);

		if (header_pin_of(gpio) && users[gpio])
			g_string_append_printf(words, "GPIO %d (%s) is also used by %s.\n", gpio,
					       line->name, users[gpio]);
	}

	return g_string_free(words, false);
}
