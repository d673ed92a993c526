// SPDX-License-Identifier: GPL-2.0-only
/*
 * Saying why there is no panel.
 */

#include <sys/utsname.h>

#include "panel.h"

static const char *kernel_release(void)
{
	static struct utsname kernel;

	uname(&kernel);

	return kernel.release;
}

static bool kernel_has(const char *driver, const char *module)
{
	g_autofree char *loaded = g_strconcat("/sys/bus/platform/drivers/", driver, NULL);
	g_autofree char *modules = text_of_file("/lib/modules/%s/modules.dep", kernel_release());

	return !access(loaded, F_OK) || strstr(modules, module);
}

/* If either driver is missing, the kernel silently never probes a panel with backlight-pwm. */
const char *missing_dimming_driver(void)
{
	if (!kernel_has("pwm-gpio", "/pwm-gpio.ko"))
		return "pwm-gpio";

	return kernel_has("pwm-backlight", "/pwm_bl.ko") ? NULL : "pwm-backlight";
}

/* DKMS has left the reason in the first line of its log. */
static bool explain_failed_build(GString *words)
{
	g_autofree char *path = g_strdup_printf("/var/log/t6963c/%s.log", kernel_release());
	g_autofree char *log = NULL;

	if (g_file_get_contents(path, &log, NULL, NULL))
		g_string_append_printf(words, "\n- The drivers did not build for this kernel:\n"
				       "  %.*s\n"
				       "  Install a newer t6963c, or an older kernel. See %s",
				       (int)strcspn(log, "\n"), log, path);

	return log;
}

/* Returns how many devices ask for the driver. */
static unsigned int list_devices(GString *words)
{
	g_auto(GStrv) devices = paths_matching(DEVICES "/*");
	unsigned int count = 0;

	for (char **device = devices; *device; device++) {
		const char *name = basename(*device);
		const char *alias = sysfs_read(DEVICES, name, "modalias") ?: "";

		if (strstr(alias, "Ctoshiba,t6963c") || !strcmp(alias, "platform:t6963c")) {
			g_string_append_printf(words, "\n- The device %s is there, "
					       "but has no driver bound.", name);
			count++;
		} else if (strstr(alias, "Cpwm-gpio") && missing_dimming_driver()) {
			g_string_append_printf(words, "\n- backlight-pwm needs the driver %s, "
					       "which this kernel lacks.\n",
					       missing_dimming_driver());
			g_string_append(words, "  To switch the light instead: "
					"sudo t6963ctl setup --yes backlight-pwm=off backlight");
		}
	}

	return count;
}

/* A list, each item after a newline, for g_free(). @advice is given if no device is described. */
char *panel_explain_absence_with(const char *advice)
{
	GString *words = g_string_new("");
	unsigned int devices;

	if (access(PANEL_DRIVER, F_OK) && explain_failed_build(words))
		return g_string_free(words, false);

	devices = list_devices(words);
	if (!devices)
		g_string_append_printf(words, "\n- The device tree describes no panel. %s", advice);

	if (access(PANEL_DRIVER, F_OK))
		g_string_append(words, "\n- The module is not loaded. Try: sudo modprobe t6963c\n"
				"  If that finds none for this kernel, see: dkms status");
	else if (devices)
		g_string_append(words, "\n- The module is loaded, "
				"so it may have refused a setting or found a pin\n"
				"  in use. For its reason, see: sudo dmesg | grep t6963c");
	else
		g_string_append(words, "\n- The module is loaded.");

	return g_string_free(words, false);
}

char *panel_explain_absence(void)
{
	return panel_explain_absence_with("Run \"sudo t6963ctl setup\", which\n"
					  "  puts dtoverlay=t6963c in config.txt, and reboot.");
}
