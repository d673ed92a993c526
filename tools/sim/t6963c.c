// SPDX-License-Identifier: GPL-2.0-only
/*
 * A model of the Toshiba T6963C, written from the module datasheets. Where
 * they leave room, it takes the reading that is hardest on a driver.
 */

#include "t6963c.h"

/* Switching characteristics, in nanoseconds */
#define CD_SETUP	100
#define CD_HOLD		10
#define PULSE		80
#define DATA_SETUP	80
#define DATA_HOLD	40
#define ACCESS		150
#define OUTPUT_HOLD	50

/* A byte is latched at the end of its write. That it may begin this early is assumed. */
#define EARLY_WRITE	1000

/* A module's capacitor keeps the RESET pin low for this long after its release. */
#define RESET_RISE	2000000

/* In oscillator clocks */
#define MACHINE_CYCLE	16
#define RESET_LOW	5

/* Bits of "defined" */
#define AREAS_DEFINED	0x0f	/* the homes and areas, 40h to 43h */
#define MODE_DEFINED	0x10
#define OFFSET_DEFINED	0x20

static struct sim_t6963c *model_of(const struct sim_chip *chip)
{
	return (struct sim_t6963c *)chip;
}

static u64 clocks_to_ns(const struct sim_t6963c *t, u32 clocks)
{
	return sim_divide(clocks * 1000000000ULL + t->clock_hz - 1, t->clock_hz);
}

static void stay_busy(struct sim_t6963c *t, u32 clocks, u64 now)
{
	t->chip.count.clocks += clocks;
	t->chip.busy_until = now + clocks_to_ns(t, clocks);
}

/* The RAM */

static u32 bank_size(const struct sim_t6963c *t)
{
	return t->dual_scan ? t->ram_size / 2 : t->ram_size;
}

static bool in_ram(const struct sim_t6963c *t, u32 address)
{
	return (t->dual_scan ? address & 0x7fff : address) < bank_size(t);
}

static u16 decode(const struct sim_t6963c *t, u16 address)
{
	u16 bank = t->dual_scan ? address & 0x8000 : 0;

	return t->mirrored ? bank + (address - bank) % bank_size(t) : address;
}

static u8 load(struct sim_t6963c *t, u16 address)
{
	if (sim_require(&t->chip, in_ram(t, address), SIM_PAST_RAM) || t->mirrored)
		return t->ram[decode(t, address)];

	return 0xff;
}

static void store(struct sim_t6963c *t, u16 address, u8 byte)
{
	sim_require(&t->chip, !(~t->defined & (AREAS_DEFINED | MODE_DEFINED)), SIM_NO_LAYOUT);
	if (!sim_require(&t->chip, in_ram(t, address), SIM_PAST_RAM) && !t->mirrored)
		return;

	address = decode(t, address);
	t->ram[address] = byte;
	t->written[address / 8] |= 1 << address % 8;
}

/* The glass */

/* The state of a scan, and what was wrong with the bytes that it fetched. */
struct scan {
	const struct sim_t6963c *t;
	bool blinked;
	bool past_ram, noise;
};

static u32 font_width(const struct sim_t6963c *t)
{
	return t->chip.pins & SIM_PIN(SIM_FS) ? 6 : 8;
}

static u32 glass_columns(const struct sim_t6963c *t)
{
	return (t->chip.width + font_width(t) - 1) / font_width(t);
}

static u32 bank_rows(const struct sim_t6963c *t)
{
	return t->dual_scan ? t->chip.height / 2 : t->chip.height;
}

static bool attribute_mode(const struct sim_t6963c *t)
{
	return t->reg.mode & 0x04;
}

static u8 fetch(struct scan *scan, u32 bank, u32 offset)
{
	const struct sim_t6963c *t = scan->t;
	u16 address = decode(t, bank * 0x8000 + offset);

	scan->past_ram |= offset >= bank_size(t);
	scan->noise |= !(t->written[address / 8] >> address % 8 & 1);

	return t->ram[address];
}

/* The datasheet's two tables, sixteen codes to a row. */
static u32 rom_character(const struct sim_t6963c *t, u8 code)
{
	static const __WCHAR_TYPE__ * const roms[][8] = {
		{ L" !\"#$%&'()*+,-./", L"0123456789:;<=>?", L"@ABCDEFGHIJKLMNO",
		  L"PQRSTUVWXYZ[\\]^_", L"`abcdefghijklmno", L"pqrstuvwxyz{|}~ ",
		  L"ÇüéâäàåçêëèïîìÄÅ", L"ÉæÆôöòûùÿÖÜ¢£¥₧ƒ" },
		{ L" !\"#$%&'()*+,-./", L"0123456789:;<=>?", L"@ABCDEFGHIJKLMNO",
		  L"PQRSTUVWXYZ[¥]^_", L"千万円→←█ｦｧｨｩｪｫｬｭｮｯ",
		  L"ｰｱｲｳｴｵｶｷｸｹｺｻｼｽｾｿ",
		  L"ﾀﾁﾂﾃﾄﾅﾆﾇﾈﾉﾊﾋﾌﾍﾎﾏ",
		  L"ﾐﾑﾒﾓﾔﾕﾖﾗﾘﾙﾚﾛﾜﾝﾞﾟ" },
	};

	return roms[t->rom_0201][code / 16][code % 16];
}

static u8 character_row(struct scan *scan, u32 bank, u8 code, u32 line)
{
	const struct sim_t6963c *t = scan->t;

	if (code >= 0x80 || t->reg.mode & 0x08) {
		if (t->blank_cg)
			return 0;
		scan->noise |= !(t->defined & OFFSET_DEFINED);
		return fetch(scan, bank, (t->reg.offset & 0x1f) << 11 | code << 3 | line);
	}

	return sim_rom_row(rom_character(t, code), line);
}

static u8 apply_attribute(const struct scan *scan, u8 dots, u8 attribute)
{
	if (attribute & 0x08 && scan->blinked)
		dots = 0;
	if ((attribute & 0x07) == 0x05)
		return ~dots;

	return (attribute & 0x07) == 0x03 ? 0 : dots;
}

static bool under_cursor(const struct scan *scan, u32 bank, u32 column, u32 y)
{
	const struct sim_t6963c_registers *reg = &scan->t->reg;

	return reg->display & 0x02 && !(reg->display & 0x01 && scan->blinked) &&
	       (reg->cursor_x & 0x7f) == column && (reg->cursor_y & 0x1f) == bank * 0x10 + y / 8 &&
	       7 - y % 8 <= (reg->cursor_pattern & 0x07);
}

/* The dots of one column, at row @y of a bank. */
static u8 compose(struct scan *scan, u32 bank, u32 column, u32 y)
{
	const struct sim_t6963c_registers *reg = &scan->t->reg;
	bool text_on = reg->display & 0x04, graphics_on = reg->display & 0x08;
	bool attributes = attribute_mode(scan->t);
	u8 text = 0, graphic = 0;

	if (graphics_on)
		graphic = fetch(scan, bank, reg->graphic_home + column +
					    (attributes ? y / 8 : y) * reg->graphic_area);
	if (!text_on)
		return attributes ? 0 : graphic;

	text = fetch(scan, bank, reg->text_home + y / 8 * reg->text_area + column);
	text = character_row(scan, bank, text, y % 8);
	if (attributes)
		text = apply_attribute(scan, text, graphic);
	if (under_cursor(scan, bank, column, y))
		text = 0xff;
	if (attributes || !graphics_on)
		return text;

	switch (reg->mode & 0x03) {
	case 0x01:
		return text ^ graphic;
	case 0x03:
		return text & graphic;
	default:
		return text | graphic;
	}
}

static void t6963c_scan(const struct sim_chip *chip, u32 y, bool blinked, u8 *row)
{
	const struct sim_t6963c *t = model_of(chip);
	struct scan scan = { .t = t, .blinked = blinked };
	u32 font = font_width(t), columns = glass_columns(t);
	u32 column, bit;

	for (column = 0; column < columns; column++) {
		u8 dots = compose(&scan, y / bank_rows(t), column, y % bank_rows(t));

		for (bit = 0; dots && bit < font && column * font + bit < chip->width; bit++)
			if (dots >> (font - 1 - bit) & 1)
				sim_put_dot(row, column * font + bit);
	}
}

/* After a change to what is scanned: is all of it in RAM, and put there on purpose? */
static void check_glass(struct sim_t6963c *t)
{
	u8 needed = (t->reg.display & 0x04 ? 0x03 | MODE_DEFINED : 0) |
		    (t->reg.display & 0x08 ? 0x0c | MODE_DEFINED : 0);
	struct scan scan = { .t = t, .noise = needed & ~t->defined };
	u32 column, y, columns = glass_columns(t), rows = bank_rows(t);

	for (y = 0; needed && y < t->chip.height; y++)
		for (column = 0; column < columns; column++)
			compose(&scan, y >= rows, column, y >= rows ? y - rows : y);

	sim_require(&t->chip, !scan.past_ram, SIM_PAST_RAM);
	sim_require(&t->chip, !scan.noise, SIM_NOISE_SHOWN);
}

/* Commands */

static bool take_operands(struct sim_t6963c *t, u8 count)
{
	return sim_require(&t->chip, t->stacked >= count, SIM_BAD_COMMAND);
}

static bool set_register(struct sim_t6963c *t, u8 command)
{
	struct sim_t6963c_registers *reg = &t->reg;
	struct sim_t6963c_registers before = *reg;
	u8 low = reg->stack[0], high = reg->stack[1];

	take_operands(t, 2);
	switch (command) {
	case 0x21:
		reg->cursor_x = low;
		reg->cursor_y = high;
		return low <= 0x4f && high <= 0x1f;
	case 0x24:
		reg->pointer = high << 8 | low;
		t->addressed = true;
		return true;
	case 0x22:
		reg->offset = low;
		break;
	case 0x40:
		reg->text_home = high << 8 | low;
		break;
	case 0x41:
		reg->text_area = low;
		break;
	case 0x42:
		reg->graphic_home = high << 8 | low;
		break;
	case 0x43:
		reg->graphic_area = low;
		break;
	default:
		return false;
	}

	t->defined |= command == 0x22 ? OFFSET_DEFINED : 1 << (command & 3);
	if (memcmp(&before, reg, sizeof(before)))
		check_glass(t);

	/* The second byte of a column count or an offset is 00h. */
	return command == 0x40 || command == 0x42 || (!high && (command != 0x22 || low < 0x20));
}

static void set_scanned_mode(struct sim_t6963c *t, u8 *reg, u8 command)
{
	bool was_on = t->reg.display & 0x0c, changed = *reg != command;

	*reg = command;
	t->chip.count.display_offs += was_on && !(t->reg.display & 0x0c);
	if (changed)
		check_glass(t);
}

static bool transfer(struct sim_t6963c *t, u8 command)
{
	struct sim_t6963c_registers *reg = &t->reg;

	if (command > 0xc5)
		return false;

	if (command & 1) {
		reg->fetched = load(t, reg->pointer);
		t->has_fetched = true;
	} else {
		take_operands(t, 1);
		store(t, reg->pointer, reg->stack[1]);
	}
	if (command < 0xc4) {
		reg->pointer += command & 2 ? -1 : 1;
		t->addressed = false;
	}

	return true;
}

/* Screen peek and screen copy. Returns their busy time. */
static u32 read_screen(struct sim_t6963c *t, bool copy)
{
	struct sim_t6963c_registers *reg = &t->reg;
	u32 bank = t->dual_scan && reg->pointer & 0x8000;
	u32 offset = (u16)(reg->pointer - bank * 0x8000 - reg->graphic_home);
	u32 area = reg->graphic_area, column, y;
	struct scan scan = { .t = t };

	if (!sim_require(&t->chip, area == t->columns, SIM_WRONG_AREA)) {
		reg->fetched = sim_noise(&t->chip);
		t->has_fetched = !copy;
		return 2 * MACHINE_CYCLE;
	}

	t->error = !area || offset / area >= bank_rows(t);
	if (t->error)
		return 2 * MACHINE_CYCLE;

	column = offset % area;
	y = offset / area;
	if (!copy) {
		reg->fetched = compose(&scan, bank, column, y);
		t->has_fetched = true;
		return 2 * MACHINE_CYCLE;
	}

	if (sim_require(&t->chip, !attribute_mode(t) && !t->dual_scan, SIM_WRONG_MODE))
		for (; column < area && column < glass_columns(t); column++)
			store(t, reg->pointer++, compose(&scan, bank, column, y));

	return (2 + glass_columns(t)) * MACHINE_CYCLE;
}

static bool in_auto_mode(const struct sim_t6963c *t)
{
	return !(t->reg.auto_mode & 0x02);
}

static bool auto_reading(const struct sim_t6963c *t)
{
	return in_auto_mode(t) && t->reg.auto_mode & 0x01;
}

static void set_auto_mode(struct sim_t6963c *t, u8 command)
{
	if (command != 0xb2)
		sim_require(&t->chip, t->addressed, SIM_NO_ADDRESS);
	else if (t->forgetful)
		t->reg.pointer = sim_noise(&t->chip) % bank_size(t);

	t->reg.auto_mode = command;
	t->addressed &= command == 0xb2 && !t->forgetful;
}

static void write_command(struct sim_t6963c *t, u8 command, u64 now)
{
	struct sim_t6963c_registers *reg = &t->reg;
	u32 clocks = 2 * MACHINE_CYCLE;
	u8 byte, bit = 1 << (command & 7);
	bool known = true;

	if (!sim_require(&t->chip, !in_auto_mode(t) || command == 0xb2, SIM_WRONG_MODE))
		return;

	t->has_fetched = false;
	t->dummy_due = t->dummy_read;
	switch (command >> 4) {
	case 0x8:
		known = (command & 7) != 2 && (command & 7) <= 4;
		t->defined |= MODE_DEFINED;
		set_scanned_mode(t, &reg->mode, command);
		break;
	case 0x9:
		set_scanned_mode(t, &reg->display, command);
		break;
	case 0xa:
		known = command <= 0xa7;
		reg->cursor_pattern = command;
		break;
	case 0xb:
		known = command <= 0xb2;
		set_auto_mode(t, command);
		break;
	case 0xc:
		known = transfer(t, command);
		break;
	case 0xe:
		known = !(command & 7);
		clocks = read_screen(t, command & 8);
		break;
	case 0xf:
		byte = load(t, reg->pointer);
		store(t, reg->pointer, command & 8 ? byte | bit : byte & ~bit);
		break;
	default:
		/* As if each had met the end of a scan line, and had to wait. */
		known = set_register(t, command);
		clocks = 4 * MACHINE_CYCLE;
		t->losing = t->lose_every && command != 0x24 &&
			    ++t->register_commands % t->lose_every == 0;
	}

	sim_require(&t->chip, known, SIM_BAD_COMMAND);
	t->stacked = 0;
	stay_busy(t, clocks, now);
}

static void write_data(struct sim_t6963c *t, u8 byte, u64 now)
{
	if (!in_auto_mode(t)) {
		t->reg.stack[0] = t->reg.stack[1];
		t->reg.stack[1] = byte;
		t->stacked += t->stacked < 2;
	} else if (sim_require(&t->chip, !auto_reading(t), SIM_WRONG_MODE)) {
		t->just_stored = in_ram(t, t->reg.pointer);
		store(t, t->reg.pointer++, byte);
	}
	stay_busy(t, MACHINE_CYCLE, now);
}

/* It follows the chip while RD is low. Bits that are not valid in the mode are noise. */
static u8 read_status(struct sim_t6963c *t, u64 now)
{
	u8 valid = !in_auto_mode(t) ? 0x03 : auto_reading(t) ? 0x04 : 0x08;
	u8 noise = t->reading;
	u8 status = (noise & 0x9f & ~valid) | 0x20 | t->error << 6;

	if (!(t->chip.pins & SIM_PIN(SIM_RESET)))
		return 0;

	t->chip.checked = !sim_busy(&t->chip, now);
	if (t->chip.checked)
		return status | valid;

	/* STA0 and STA1 have to be checked together: either may be set alone. */
	return valid == 0x03 && !t->chip.stuck_busy ? status | (noise >> 4) % 3 : status;
}

static u8 read_data(struct sim_t6963c *t, u64 now)
{
	u8 byte = sim_noise(&t->chip), flips = 0;
	unsigned int strobes;

	if (!sim_require(&t->chip, !sim_busy(&t->chip, now), SIM_WHILE_BUSY) ||
	    !sim_require(&t->chip, auto_reading(t) || t->has_fetched, SIM_WRONG_MODE))
		return byte;

	if (!t->dummy_due) {
		for (strobes = sim_glitch_strobe(&t->chip, &flips); strobes; strobes--)
			byte = auto_reading(t) ? load(t, t->reg.pointer++) : t->reg.fetched;
		t->has_fetched = false;
	}
	t->dummy_due = false;
	t->chip.checked = false;
	stay_busy(t, MACHINE_CYCLE, now);

	return byte ^ flips;
}

/* The pins */

static bool strobing(u32 pins, enum sim_line strobe)
{
	return !(pins & (SIM_PIN(strobe) | SIM_PIN(SIM_CE)));
}

static bool in_cycle(u32 pins)
{
	return strobing(pins, SIM_WR) || strobing(pins, SIM_RD);
}

static void end_write(struct sim_t6963c *t, u64 now)
{
	struct sim_chip *chip = &t->chip;
	unsigned int times;
	u8 byte;

	t->write_ended = now;
	t->just_stored = false;
	sim_require(chip, now - t->data_changed >= DATA_SETUP, SIM_DATA_SETUP);
	times = sim_latch(chip, &byte, now);
	if (!sim_require(chip, chip->pins & SIM_PIN(SIM_RESET), SIM_WHILE_BUSY))
		return;

	/* The operands that came before it stay latched. */
	if (t->losing || now - t->strobe_began < t->pulse_ns)
		times = 0;
	t->losing = false;

	while (times--)
		(chip->pins & SIM_PIN(SIM_CD) ? write_command : write_data)(t, byte, now);
}

/* Reset leaves RAM, homes and areas alone. That it ends auto mode is not promised. */
static void reset(struct sim_t6963c *t, u64 now)
{
	set_scanned_mode(t, &t->reg.display, 0x90);
	t->stacked = 0;
	t->error = false;
	t->chip.busy_until = now + clocks_to_ns(t, 2 * MACHINE_CYCLE) + t->deaf_ms * 1000000ULL;
}

/* Behind a slow cable WR rises late, and a burst's byte takes the new levels. */
static void change_data(struct sim_t6963c *t, u32 pins, u64 now)
{
	u64 held = now - t->write_ended;

	sim_require(&t->chip, held >= DATA_HOLD && held >= t->hold_ns, SIM_DATA_HOLD);
	if (held < t->hold_ns && t->just_stored)
		store(t, t->reg.pointer - 1, pins);
	t->data_changed = now;
}

static void t6963c_change(struct sim_chip *chip, u32 pins, u64 now)
{
	struct sim_t6963c *t = model_of(chip);
	u32 old = chip->pins, changed = pins ^ old;

	if (in_cycle(old) && !in_cycle(pins)) {
		sim_require(chip, now - t->strobe_began >= PULSE &&
			    now - t->strobe_began >= t->pulse_ns, SIM_PULSE_WIDTH);
		if (strobing(old, SIM_WR))
			end_write(t, now);
		else
			t->read_ended = now;
	}

	if (changed & SIM_PIN(SIM_CD)) {
		sim_require(chip, !in_cycle(old) && now - t->write_ended >= CD_HOLD &&
			    now - t->read_ended >= CD_HOLD, SIM_CONTROL_HOLD);
		t->cd_changed = now;
	}
	if (changed & (SIM_DATA | SIM_FLOATING))
		change_data(t, pins, now);

	if (changed & SIM_PIN(SIM_RESET)) {
		if (pins & SIM_PIN(SIM_RESET))
			sim_require(chip, now - t->reset_began >= clocks_to_ns(t, RESET_LOW),
				    SIM_RESET_WIDTH);
		t->reset_began = now;
		reset(t, now + RESET_RISE);
	}

	sim_require(chip, !strobing(pins, SIM_WR) || !strobing(pins, SIM_RD), SIM_CONTENTION);
	if (!in_cycle(old) && in_cycle(pins)) {
		sim_require(chip, now - t->cd_changed >= CD_SETUP, SIM_CONTROL_SETUP);
		t->strobe_began = now;
		if (strobing(pins, SIM_WR)) {
			sim_require(chip, now + EARLY_WRITE >= chip->busy_until, SIM_WHILE_BUSY);
		} else {
			chip->count.reads++;
			t->reading = pins & SIM_PIN(SIM_CD) ? sim_noise(chip) : read_data(t, now);
		}
	}
}

static bool t6963c_drives(struct sim_chip *chip, u64 now)
{
	return strobing(chip->pins, SIM_RD) || now - model_of(chip)->read_ended < OUTPUT_HOLD;
}

static u8 t6963c_output(struct sim_chip *chip, u64 now)
{
	struct sim_t6963c *t = model_of(chip);
	u64 waited = now - t->strobe_began;
	bool valid = strobing(chip->pins, SIM_RD) && waited >= ACCESS && waited >= t->access_ns;

	if (!sim_require(chip, valid, SIM_ACCESS_TIME))
		return sim_noise(chip);

	return chip->pins & SIM_PIN(SIM_CD) ? read_status(t, now) : t->reading;
}

static void t6963c_scramble(struct sim_chip *chip)
{
	struct sim_t6963c *t = model_of(chip);

	sim_fill_noise(chip, &t->reg, sizeof(t->reg));
	sim_fill_noise(chip, t->ram, bank_size(t));
	if (t->dual_scan)
		sim_fill_noise(chip, t->ram + 0x8000, bank_size(t));
	memset(t->written, 0, sizeof(t->written));
	t->defined = 0;
	t->addressed = false;
	t->just_stored = false;
}

static void t6963c_power_up(struct sim_chip *chip, u64 now)
{
	struct sim_t6963c *t = model_of(chip);

	t->reg.display = 0x90;
	t->reg.auto_mode = t->warm ? 0xb0 | (t->reg.auto_mode & 1) : 0xb2;
	t->warm = false;
	t->reset_began = now;
	reset(t, now);
}

const struct sim_model sim_t6963c_model = {
	.idle_pins = SIM_PIN(SIM_WR) | SIM_PIN(SIM_RD) | SIM_PIN(SIM_CE),
	.tied_pins = SIM_PIN(SIM_WR) | SIM_PIN(SIM_RD) | SIM_PIN(SIM_RESET),
	.scramble = t6963c_scramble,
	.power_up = t6963c_power_up,
	.change = t6963c_change,
	.drives = t6963c_drives,
	.output = t6963c_output,
	.scan = t6963c_scan,
};
