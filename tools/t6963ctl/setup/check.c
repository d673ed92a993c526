// SPDX-License-Identifier: GPL-2.0-only
/*
 * The dialogue of setup once a display is wired: its picture, and what it is to show.
 */

#include "../boot/boot.h"
#include "dialogue.h"
#include "finder.h"
#include "setup.h"

#define CONSOLE_CHOICE	"/etc/t6963c-console"

#define RUN(...)	program_run(WORDS(own_path(), __VA_ARGS__), NULL)

static const char *own_path(void)
{
	static char *path;

	path = path ?: g_file_read_link("/proc/self/exe", NULL);

	return path ?: "t6963ctl";
}

/* A line that runs on another display is left alone. */
static bool end_boot_line(const char *device)
{
	static struct choice choice;

	return !choice_load(&choice, true) || strcmp(choice.panel, device) || RUN("boot", "off");
}

/* Takes the console off this panel. A console that the user has put elsewhere is left alone. */
static bool keep_console_off(const char *device)
{
	const char *owner = sysfs_read(PANEL_DRIVER, device, "owner") ?: "";

	return (!access(CONSOLE_CHOICE, F_OK) && strcmp(owner, "console")) || RUN("console", "off");
}

static int offer_use(const char *device, bool is_character)
{
	bool has_choice = !access(CHOICE_FILE, F_OK) || !access(CONSOLE_CHOICE, F_OK);
	const char **uses = WORDS("The console", "The system: its address, load, disks and network",
				  "A clock", "Nothing: leave it to my programs",
				  has_choice ? "Keep what is set now" : NULL);
	enum { CONSOLE, SYSTEM, CLOCK, NOTHING, SAME } use;

	use = is_character + dialogue_choose("The picture is right. "
					     "What shall the panel show, now and at every boot?",
					     uses + is_character);
	if (use == SAME)
		return 0;
	if (use == CONSOLE)
		return !(end_boot_line(device) && RUN("console", "on", device));

	/* The service has to find its folder at every boot. */
	if (use == SYSTEM || use == CLOCK)
		return chdir("/") || !RUN("boot", "--user", getenv("SUDO_USER") ?: "root", "screen",
					  "--device", device, use == CLOCK ? "clock" : "system");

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

	if (boot_line_paused && choice_load(&choice, true))
		node = choice_node(&choice);
	boot_line_paused = false;
	if (node)
		service_start(&choice, node);
}

/* Stop the boot line, since a program under "run" would draw over the test card. */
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
	struct output *output = output_new(sink_for_panel(panel, false), &lease_running);
	enum verdict verdict;

	if (panel_shows(panel, "console") && terminal_is_virtual(STDIN_FILENO))
		errx(1, "the questions and the test card would share the panel.\n"
		     "Run this over ssh, or on HDMI after \"sudo t6963ctl console off\"");

	output_claim(output);
	or_exit(!loop_has_ended());
	verdict = (panel->is_character ? diagnose_ks0072 : diagnose_panel)(output, overlay);
	output_close(output);

	return verdict;
}

/* Compares only the two settings of a KS0072 that the dialogue corrects. */
static bool is_as_configured(const struct panel *lcd, const struct overlay *overlay)
{
	bool has_b = !strcmp(panel_text(lcd, "of_node/samsung,pin-configuration"), "b");

	return !*panel_text(lcd, "of_node/compatible") ||
	       (has_b == !strcmp(overlay_value(overlay, "pin-config"), "b") &&
		panel_tree_number(lcd, "samsung,addressing-mode", 2) ==
		overlay_number(overlay, "addressing"));
}

/* Why the picture cannot be checked, for g_free(); or NULL, with @panel filled in. */
static char *find_running(const struct overlay *overlay, struct panel *panel)
{
	g_autofree char *device = overlay_device(overlay), *words = NULL;
	bool is_character = overlay_is_character(overlay);
	g_autoptr(GArray) found = panel_find(device, is_character);

	if (!found->len) {
		words = is_character ?
			g_strdup("\nOtherwise see whether the driver is installed: dkms status") :
			panel_explain_absence_with("The firmware has not read these lines yet.");
		return g_strdup_printf("config.txt asks for %s, which is not running. "
				       "If the Pi has not been started since, shut it down and "
				       "unplug it, wire the module, and start it.%s\n",
				       device, words);
	}

	*panel = g_array_index(found, struct panel, 0);
	if (is_character && !is_as_configured(panel, overlay))
		return g_strdup("config.txt has changed since the boot. Reboot first.");
	words = is_character ? NULL : audit_differences(overlay, panel);

	return words ? g_strdup_printf("%s. Reboot first.", words) : NULL;
}

/* With RD, the driver itself notices most wrong wires. */
static enum verdict ask_about_failure(const struct panel *panel)
{
	g_autofree char *question = g_strdup_printf("The panel has failed: %s.",
						    panel_text(panel, "fault"));

	return dialogue_choose(question, WORDS("Check the wires", NEVER_MIND)) ?
	       PICTURE_NOT_ASKED_FOR : PICTURE_UNEXPLAINED;
}

int check_picture(struct plan *plan, int index, char **obstacle)
{
	struct overlay *overlay = &plan->displays.overlays[index];
	bool is_character = overlay_is_character(overlay);
	g_autofree char *objection = NULL, *device = overlay_device(overlay);
	enum verdict verdict;
	struct panel panel;

	*obstacle = find_running(overlay, &panel);
	if (*obstacle)
		return NOT_CHECKED;

	pause_boot_line();
	verdict = panel_failed(&panel) ? ask_about_failure(&panel) : check_panel(&panel, overlay);
	resume_boot_line();

	if (verdict == PICTURE_NOT_ASKED_FOR)
		return NOT_CHECKED;
	if (verdict == PICTURE_UNEXPLAINED && !find_wire(device, overlay))
		errx(1, "the picture is not right yet. Run setup again after any change.\n"
		     "Troubleshooting in the manual has pictures");

	objection = overlay_objection(overlay);
	if (objection)
		errx(1, "those answers do not fit together: %s", objection);
	plan_write(plan);
	if (verdict == PICTURE_RIGHT && !plan->config->alone)
		return offer_use(device, is_character);

	puts(verdict == PICTURE_RIGHT ? "The picture is right." : "Reboot. " RUN_AGAIN);

	return 0;
}
