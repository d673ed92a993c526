// SPDX-License-Identifier: GPL-2.0-only
/*
 * The dialogue of setup once a display is wired: its picture, and what it is to show.
 */

#include <err.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "../boot/boot.h"
#include "../device/handover.h"
#include "dialogue.h"
#include "setup.h"

#define CONSOLE_CHOICE	"/etc/t6963c-console"

static bool run_self(const char **argv)
{
	int status = 1;

	fflush(stdout);
	g_spawn_sync(NULL, (char **)argv, NULL, G_SPAWN_FILE_AND_ARGV_ZERO, NULL, NULL, NULL, NULL,
		     &status, NULL);

	return !status;
}

#define RUN(...)	run_self(CHOICES("/proc/self/exe", "t6963ctl", __VA_ARGS__))

/* A line that runs on another display is left alone. */
static bool end_boot_line(const char *device)
{
	static struct choice choice;

	return !choice_load(&choice) || strcmp(choice.panel, device) || RUN("boot", "off");
}

/* Unless it has been given another panel. */
static bool keep_console_off(const char *device)
{
	const char *owner = sysfs_read(PANEL_DRIVER, device, "owner") ?: "";

	return (!access(CONSOLE_CHOICE, F_OK) && strcmp(owner, "console")) || RUN("console", "off");
}

static int offer_use(const char *device, bool is_character)
{
	bool has_choice = !access(CHOICE_FILE, F_OK) || !access(CONSOLE_CHOICE, F_OK);
	const char **uses = CHOICES("The console", "A clock", "Nothing: leave it to my programs",
				    has_choice ? "Keep what is set now" : NULL);
	enum { CONSOLE, CLOCK, NOTHING, SAME } use;

	use = is_character + dialogue_choose("The picture is right. What shall the panel show, now "
					     "and at every boot?", uses + is_character);
	if (use == SAME)
		return 0;
	if (use == CONSOLE)
		return !(end_boot_line(device) && RUN("console", "on", device));

	/* The service has to find its folder at every boot. */
	if (use == CLOCK)
		return chdir("/") || !RUN("boot", "--user", getenv("SUDO_USER") ?: "root", "watch",
					  "--device", device, "date", "+%H:%M");

	if (!end_boot_line(device) || !(is_character || keep_console_off(device)) ||
	    !RUN("clear", "--device", device))
		return 1;
	puts("Try: t6963ctl text Hello");

	return 0;
}

static bool boot_line_paused;

static void resume_boot_line(void)
{
	static struct choice choice;
	g_autofree char *node = NULL;

	if (boot_line_paused && choice_load(&choice))
		node = choice_node(&choice);
	boot_line_paused = false;
	if (node)
		service_start(node);
}

/* It would draw over the card. */
static void pause_boot_line(void)
{
	if (access(CHOICE_FILE, F_OK) || !service_manager_runs() || geteuid())
		return;

	service_stop();
	boot_line_paused = true;
	atexit(resume_boot_line);
}

static enum verdict check_panel(const struct panel *panel, struct overlay *overlay)
{
	struct handover *handover;
	enum verdict verdict;
	sigset_t release;

	if (!strcmp(panel_owner(panel).kind, "console") &&
	    g_regex_match_simple("^/dev/tty[0-9]", ttyname(STDIN_FILENO) ?: "", 0, 0))
		errx(1, "the questions and the test card would share the panel.\n"
		     "Run this over ssh, or on HDMI after \"sudo t6963ctl console off\"");

	sigemptyset(&release);
	sigaddset(&release, SIGRELEASE);
	sigprocmask(SIG_BLOCK, &release, NULL);

	handover = handover_begin(panel);
	verdict = diagnose_panel(panel, overlay);
	handover_end(handover);

	return verdict;
}

/* As far as what the dialogue corrects goes. */
static bool is_as_configured(const struct ks0072 *lcd, const struct overlay *overlay)
{
	bool has_b = !g_strcmp0(sysfs_read(KS0072_DRIVER, lcd->name,
					   "of_node/samsung,pin-configuration"), "b");

	return !sysfs_read(KS0072_DRIVER, lcd->name, "of_node/compatible") ||
	       (has_b == !strcmp(overlay_value(overlay, "pin-config"), "b") &&
		ks0072_cell(lcd->name, "samsung,addressing-mode", 2) ==
		overlay_number(overlay, "addressing"));
}

/* Why the picture cannot be checked, for g_free(); or NULL, with one of the two filled in. */
static char *find_running(const struct overlay *overlay, struct panel *panel, struct ks0072 *lcd)
{
	g_autofree char *device = overlay_device(overlay), *differences = NULL;
	g_autofree struct panel *panels = NULL;
	char *words = NULL;
	size_t size;
	FILE *out;

	if (overlay_is_character(overlay) && ks0072_find(device, lcd))
		return is_as_configured(lcd, overlay) ? NULL :
		       g_strdup("config.txt has changed since the boot. Reboot first.");

	if (!overlay_is_character(overlay) && panel_find(device, &panels)) {
		*panel = *panels;
		differences = audit_differences(overlay, panel);
		if (differences)
			return g_strdup_printf("%s. Reboot first.", differences);

		return !panel_failed(panel) ? NULL :
		       g_strdup_printf("The panel has failed: %s. Power off, and check the wires.",
				       panel_text(panel, "fault"));
	}

	out = open_memstream(&words, &size);
	fprintf(out, "config.txt asks for %s, which is not running. If the Pi has not been started "
		"since, power it off, wire the module, and start it.\n", device);
	if (!overlay_is_character(overlay) && !access(PANEL_DRIVER, F_OK))
		panel_explain_absence(out);
	else
		fputs("Otherwise see whether this kernel has the driver: dkms status\n", out);
	fclose(out);

	return words;
}

int check_picture(struct plan *plan, int index)
{
	struct overlay *overlay = &plan->displays.overlays[index];
	bool is_character = overlay_is_character(overlay);
	g_autofree char *obstacle = NULL, *device = overlay_device(overlay);
	enum verdict verdict;
	struct panel panel;
	struct ks0072 lcd;

	obstacle = find_running(overlay, &panel, &lcd);
	if (obstacle)
		return guide_offer_changes(plan, index, obstacle);

	pause_boot_line();
	verdict = is_character ? diagnose_ks0072(&lcd, overlay) : check_panel(&panel, overlay);
	resume_boot_line();

	if (verdict == PICTURE_NOT_ASKED_FOR)
		return guide_offer_changes(plan, index, "");
	if (verdict == PICTURE_UNEXPLAINED)
		errx(1, "no parameter explains this, so look for a wrong or loose wire.\n"
		     "Troubleshooting in the manual has pictures");

	obstacle = overlay_objection(overlay);
	if (obstacle)
		errx(1, "those answers do not fit together: %s", obstacle);
	plan_write(plan);
	if (verdict == PICTURE_RIGHT && !plan->config->alone)
		return offer_use(device, is_character);

	puts(verdict == PICTURE_RIGHT ? "The picture is right." : "Reboot. " RUN_AGAIN);

	return 0;
}
