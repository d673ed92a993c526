// SPDX-License-Identifier: GPL-2.0-only
/*
 * Changing a panel's settings in sysfs for a while.
 */

#include "trial.h"

static const char * const attributes[] = {
	"clock_frequency", "cable_delay_ns", "tiles", "repair_interval_ms", "invert",
};

static char before[G_N_ELEMENTS(attributes)][16];
static const struct panel *tried;

/* Writing some of the attributes restarts the panel, so only changed ones are put back. */
static void undo(struct keeper *keeper)
{
	(void)keeper;
	for (size_t i = 0; i < G_N_ELEMENTS(attributes); i++)
		if (strcmp(panel_text(tried, attributes[i]), before[i]))
			sysfs_write(DEVICES, tried->name, attributes[i], before[i]);
}

static struct keeper keeper = { .undo = undo };

void trial_end(void)
{
	keeper_end(&keeper);
}

static void begin(const struct panel *panel)
{
	tried = panel;
	for (size_t i = 0; i < G_N_ELEMENTS(attributes); i++) {
		const char *value = panel_text(panel, attributes[i]);
		bool is_on = !strcmp(value, "idle") || !strcmp(value, "active");

		g_strlcpy(before[i], is_on ? "on" : value, sizeof(before[i]));
	}
	or_exit(keeper_start(&keeper));
	atexit(trial_end);
}

void trial_set(const struct panel *panel, const char *attribute, const char *value)
{
	if (!keeper.pid)
		begin(panel);
	if (sysfs_write(DEVICES, panel->name, attribute, value))
		return;

	if (errno == EACCES || errno == ENOENT)
		errx(1, geteuid() ? "to try other settings, run this with sudo" :
		     "the driver that is running is older than this program. Reboot first");
	if (errno == EIO)
		errx(1, "the panel is not responding: %s", panel_text(panel, "fault"));
	errx(1, "%s", failure());
}

void trial_set_number(const struct panel *panel, const char *attribute, unsigned int number)
{
	g_autofree char *value = g_strdup_printf("%u", number);

	trial_set(panel, attribute, value);
}
