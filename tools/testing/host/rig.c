// SPDX-License-Identifier: GPL-2.0-only
/*
 * The kernel's clock and GPIO calls, on a simulated board.
 */

#include <err.h>

#include "../../../drivers/gpiolcd/yield.h"
#include "breaches.h"
#include "rig.h"

#define ACTIVE_LOW	(SIM_PIN(SIM_WR) | SIM_PIN(SIM_RD) | SIM_PIN(SIM_CE) | SIM_PIN(SIM_RESET))
#define BUNCH_NS	5300

struct gpio_desc {
	u32 pin;
};

struct rig rig;

static struct gpio_desc descs[SIM_LINES];
static struct { u32 pin, levels; } posted[64];
static unsigned int posted_count;
static void *blocks[16];
static unsigned int block_count;

void *devm_kzalloc(struct device *dev, size_t size, int flags)
{
	return blocks[block_count++] = calloc(1, size);
}

static void deliver(void)
{
	for (unsigned int i = 0; i < posted_count; i++)
		sim_board_drive(&rig.board, posted[i].pin, posted[i].levels, rig.now);
	posted_count = 0;
}

static void pass_time(u64 ns)
{
	u64 bunch = rig.now / BUNCH_NS;

	rig.now += ns;
	if (rig.now / BUNCH_NS != bunch)
		deliver();
}

static void forbid_in_panic(const char *what)
{
	if (rig.panicked)
		errx(1, "%s in a panic", what);
}

void cond_resched(void)
{
	forbid_in_panic(__func__);
}

/* As short as a timer that ticks once in a microsecond can make it. */
void udelay(unsigned long us)
{
	pass_time(us ? (us - 1) * NSEC_PER_USEC : 0);
}

u64 ktime_get_ns(void)
{
	unsigned __int128 ticks = (unsigned __int128)rig.now * rig.clock_hz / NSEC_PER_SEC;

	forbid_in_panic(__func__);

	return ticks * NSEC_PER_SEC / rig.clock_hz;
}

u32 ktime_get_resolution_ns(void)
{
	return NSEC_PER_SEC / rig.clock_hz;
}

void cpu_relax(void)
{
	pass_time(rig.jitter ? 1 + random() % (2 * rig.step) : rig.step);
}

void usleep_range(unsigned long us, unsigned long most)
{
	forbid_in_panic(__func__);
	pass_time(us * NSEC_PER_USEC);
}

static int gpiod_is_active_low(const struct gpio_desc *desc)
{
	return !!(desc->pin & (ACTIVE_LOW ^ rig.board.inverted));
}

static int set_level(struct gpio_desc *desc, int value)
{
	u64 writes = rig.board.chip.count.writes;
	u32 half_call_ns = desc->pin == SIM_PIN(SIM_WR) ? rig.wr_call_ns / 2 : 0;
	u32 levels = value ? ~0U : 0;

	if (rig.calls_left && !--rig.calls_left)
		longjmp(rig.stop, 1);

	if (!(desc->pin & rig.posting)) {
		pass_time(half_call_ns);
		sim_board_drive(&rig.board, desc->pin, levels, rig.now);
		pass_time(half_call_ns);
		if (rig.watch && rig.board.chip.count.writes != writes)
			rig.watch();
		return 0;
	}

	posted[posted_count].pin = desc->pin;
	posted[posted_count++].levels = levels;
	if (posted_count == sizeof(posted) / sizeof(posted[0]))
		deliver();

	return 0;
}

bool rig_is_preempt_rt(void)
{
	return rig.preempt_rt;
}

int gpiod_direction_output_raw(struct gpio_desc *desc, int value)
{
	if (rig.preempt_rt)
		forbid_in_panic(__func__);

	return set_level(desc, value);
}

int gpiod_direction_input(struct gpio_desc *desc)
{
	pass_time(rig.turn_ns);
	deliver();
	sim_board_release(&rig.board, desc->pin, rig.now);

	return 0;
}

int gpiod_set_value_cansleep(struct gpio_desc *desc, int value)
{
	return desc ? set_level(desc, !!value ^ gpiod_is_active_low(desc)) : 0;
}

int gpiod_direction_output(struct gpio_desc *desc, int value)
{
	forbid_in_panic(__func__);

	return gpiod_set_value_cansleep(desc, value);
}

int gpiod_get_value_cansleep(struct gpio_desc *desc)
{
	if (!desc)
		return 0;
	if (desc->pin & rig.posting)
		deliver();

	return !!sim_board_sample(&rig.board, desc->pin, rig.now) ^ gpiod_is_active_low(desc);
}

int gpiod_set_array_value_cansleep(unsigned int count, struct gpio_desc **lines, void *info,
				   unsigned long *values)
{
	for (unsigned int i = 0; i < count; i++)
		gpiod_set_value_cansleep(lines[i], *values >> i & 1);

	return 0;
}

int gpiod_get_array_value_cansleep(unsigned int count, struct gpio_desc **lines, void *info,
				   unsigned long *values)
{
	for (unsigned int i = 0; i < count; i++)
		*values |= gpiod_get_value_cansleep(lines[i]) << i;

	return 0;
}

bool rig_wait_is_kept(const char *file, int line)
{
	struct rig_wait *wait = rig.waits;

	while (wait < rig.waits + rig.wait_count && (wait->file != file || wait->line != line))
		wait++;
	if (wait == rig.waits + rig.wait_count) {
		if (++rig.wait_count > RIG_MAX_WAITS)
			errx(1, "too many waits");
		*wait = (struct rig_wait){ file, line };
	}

	return wait != rig.dropped_wait;
}

void rig_build(const char *options, u32 step)
{
	const char *wrong;

	rig.now = NSEC_PER_SEC;
	rig.step = step;
	rig.clock_hz = NSEC_PER_SEC;
	rig.panicked = false;
	rig.calls_left = 0;
	rig.posting = 0;
	rig.watch = NULL;
	posted_count = 0;
	wrong = watch_new_board(&rig.board, options, rig.now);
	if (wrong)
		errx(1, "no such option: %s", wrong);

	/* The board has power before the host has booted. */
	rig.now += NSEC_PER_SEC;
}

/* As the probe does. */
static struct gpio_desc *claim(enum sim_line line, bool asserted)
{
	if (!(rig.board.wired & SIM_PIN(line)))
		return NULL;

	descs[line].pin = SIM_PIN(line);
	gpiod_set_value_cansleep(&descs[line], asserted);

	return &descs[line];
}

static void claim_port(struct gpiolcd_port *port)
{
	port->dir = claim(SIM_DIR, false);
	for (int line = 0; line < 8; line++) {
		port->data[port->width] = claim(line, false);
		port->width += !!port->data[port->width];
	}
}

/* The configuration that is right for the board. */
struct t6963c_config rig_config(void)
{
	const struct sim_t6963c *t = &rig.board.t6963c;

	return (struct t6963c_config){
		.width = t->chip.width,
		.height = t->chip.height,
		.banks = t->dual_scan ? 2 : 1,
		.font_width = rig.board.tied & SIM_PIN(SIM_FS) ? 6 : 8,
		.ram_size = t->ram_size,
		.ram_limit = t->ram_size,
		.cable_ns = t->hold_ns,
		.clock_hz = t->clock_hz,
		.wait_clocks = { 16, 32, 64 },
	};
}

/* It lasts until the next call. */
struct t6963c_flush *rig_t6963c(const struct t6963c_config *config)
{
	static struct t6963c_flush flush;
	struct t6963c_bus *bus = &flush.proto.bus;

	while (block_count)
		free(blocks[--block_count]);
	memset(&flush, 0, sizeof(flush));
	bus->ce = claim(SIM_CE, false);
	bus->rd = claim(SIM_RD, false);
	bus->wr = claim(SIM_WR, false);
	bus->reset = claim(SIM_RESET, false);
	bus->cd = claim(SIM_CD, false);
	claim_port(&bus->port);
	bus->cable_ns = config->cable_ns;
	devm_t6963c_flush_init(&flush, NULL, config);
	flush.proto.dummy_read = rig.board.t6963c.dummy_read;
	flush.ram.modes.display = T6963C_DISPLAY_GRAPHICS;

	return &flush;
}

struct ks0072_screen *rig_ks0072(void)
{
	static struct ks0072_screen screen;

	memset(&screen, 0, sizeof(screen));
	screen.bus.enable = claim(SIM_E, false);
	screen.bus.rw = claim(SIM_RW, false);
	screen.bus.rs = claim(SIM_RS, false);
	screen.bus.reset = claim(SIM_RESET, false);
	claim_port(&screen.bus.port);

	return &screen;
}

/* As the worker does, but with no self-test. */
int rig_start(struct t6963c_flush *flush)
{
	t6963c_flush_reset(flush);

	return t6963c_flush_start(flush) ?: t6963c_flush_changes(flush);
}

static u64 slice_began;

bool gpiolcd_repair_must_yield(struct gpiolcd_worker *worker)
{
	return rig.slice_ns && rig.now - slice_began >= rig.slice_ns;
}

int rig_repair_slice(struct t6963c_flush *flush, bool new_round)
{
	slice_began = rig.now;

	return t6963c_repair(flush, (struct gpiolcd_worker *)&rig, new_round);
}

/* A whole round. Returns the bytes found wrong, or an error. */
int rig_repair(struct t6963c_flush *flush)
{
	int ret = rig_repair_slice(flush, true), wrong = ret;

	while (ret >= 0 && t6963c_repair_is_pending(flush)) {
		ret = rig_repair_slice(flush, false);
		wrong += ret;
	}

	return ret < 0 ? ret : wrong;
}

/* Whether the glass has the wanted graphics, dot for dot. */
bool rig_shows_graphics(const struct t6963c_flush *flush)
{
	const struct t6963c_config *config = flush->ram.config;
	const u8 *bytes = flush->ram.picture;
	u32 font = config->font_width;
	u8 row[SIM_MAX_PITCH];

	deliver();
	for (u32 y = 0; y < config->height; y++, bytes += t6963c_columns(config)) {
		sim_board_scan(&rig.board, y, false, row);
		for (u32 x = 0; x < config->width; x++)
			if ((row[x / 8] >> (7 - x % 8) & 1) !=
			    (bytes[x / font] >> (font - 1 - x % font) & 1))
				return false;
	}

	return true;
}

void rig_randomise(void *bytes, size_t size)
{
	for (u8 *byte = bytes; size--; byte++)
		*byte = random();
}
