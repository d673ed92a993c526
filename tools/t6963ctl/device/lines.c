// SPDX-License-Identifier: GPL-2.0-only
/*
 * Holding a display's lines through the kernel's GPIO character device. Only the keeper holds
 * them, so flipped lines go back to rest in time even if this process is stopped or killed.
 */

#include <linux/gpio.h>
#include <sys/ioctl.h>

#include "../config/overlay.h"
#include "lines.h"
#include "panel.h"

#define DRIVERS	"/sys/bus/platform/drivers"
#define TAKE	INT_MAX		/* any other request is a set of lines */

static struct lines held;
static struct gpio_v2_line_request request = { .consumer = "t6963ctl", .fd = -1 };
static timer_t timer;

/* The device of the chip at @path in the live tree, or of the Pi's own for NULL. For g_free(). */
static char *find_chip(const char *path)
{
	g_autofree char *wanted =
		g_strconcat(LIVE_TREE, path ?: sysfs_read(LIVE_TREE, "__symbols__", "gpio"), NULL);
	g_auto(GStrv) links = paths_matching("/sys/bus/gpio/devices/gpiochip*/of_node");
	char node[PATH_MAX];
	int number;

	for (char **link = links; *link; link++)
		if (realpath(*link, node) && !strcmp(node, wanted) &&
		    sscanf(*link, "/sys/bus/gpio/devices/gpiochip%d", &number) == 1)
			return g_strdup_printf("/dev/gpiochip%d", number);

	return NULL;
}

bool lines_add(struct lines *lines, int gpio, bool rests_high)
{
	g_autofree struct panel_pin *pins = NULL;
	size_t count = pins_of_display(lines->device, &pins);
	g_autofree char *chip = NULL;

	for (size_t i = 0; !chip && header_pin_of(gpio) && i < count; i++)
		if ((int)pins[i].gpio == gpio)
			chip = find_chip(pins[i].chip);
	if (!chip || (lines->all && strcmp(chip, lines->chip)))
		return false;

	g_strlcpy(lines->chip, chip, sizeof(lines->chip));
	lines->all |= 1U << gpio;
	lines->resting_high |= rests_high << gpio;

	return true;
}

/* Converts a set of GPIOs to the kernel's form, which has a bit for each line of the request. */
static uint64_t in_request(uint32_t lines)
{
	uint64_t bits = 0;

	for (unsigned int i = 0; i < request.num_lines; i++)
		bits |= (lines >> request.offsets[i] & 1) << i;

	return bits;
}

static bool request_lines(void)
{
	struct sigevent release = { .sigev_notify = SIGEV_SIGNAL, .sigev_signo = SIGRELEASE };
	int chip = open(held.chip, O_RDWR | O_CLOEXEC);

	for (int gpio = 0; gpio < HEADER_GPIOS; gpio++)
		if (held.all & 1U << gpio)
			request.offsets[request.num_lines++] = gpio;
	request.config = (struct gpio_v2_line_config){
		.flags = GPIO_V2_LINE_FLAG_OUTPUT,
		.num_attrs = 1,
		.attrs[0].attr.id = GPIO_V2_LINE_ATTR_ID_OUTPUT_VALUES,
		.attrs[0].attr.values = in_request(held.resting_high),
		.attrs[0].mask = in_request(held.all),
	};

	if (chip < 0 || timer_create(CLOCK_MONOTONIC, &release, &timer))
		return fail_with_errno(held.chip);

	return sysfs_write(DRIVERS, held.driver, "unbind", held.device) &&
	       (!ioctl(chip, GPIO_V2_GET_LINE_IOCTL, &request) || fail_with_errno(held.chip));
}

static bool flip(uint32_t flipped)
{
	struct itimerspec limit = { .it_value.tv_sec = flipped ? FLIP_SECONDS : 0 };
	struct gpio_v2_line_values values = {
		.bits = in_request(held.resting_high ^ flipped),
		.mask = in_request(held.all),
	};

	return (!timer_settime(timer, 0, &limit, NULL) &&
		!ioctl(request.fd, GPIO_V2_LINE_SET_VALUES_IOCTL, &values)) ||
	       fail_with_errno(held.chip);
}

/* The lines go to rest first, since a Pi's outputs keep their level when they are released. */
static void undo(struct keeper *keeper)
{
	(void)keeper;
	flip(0);
	close(request.fd);
	if (!sysfs_read(DEVICES, held.device, "state") &&
	    !sysfs_write(DRIVERS, held.driver, "bind", held.device))
		warnx("%s\nReboot to get the display back.", failure());
}

static void serve(struct keeper *keeper, int wanted)
{
	if (wanted == TAKE ? request_lines() : flip(MAX(wanted, 0)))
		return;

	warnx("%s", failure());
	undo(keeper);
	_exit(1);
}

static struct keeper keeper = { .serve = serve, .undo = undo };

bool lines_take(const struct lines *lines)
{
	held = *lines;

	return keeper_start(&keeper) &&
	       (keeper_ask(&keeper, TAKE) ||
		fail("cannot take the lines from the driver%s", geteuid() ? ". Use sudo" : ""));
}

bool lines_flip(uint32_t flipped)
{
	return keeper_ask(&keeper, flipped) || fail("cannot set the lines");
}

void lines_give_back(void)
{
	keeper_end(&keeper);
}
