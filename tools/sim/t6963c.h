/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef SIM_T6963C_H
#define SIM_T6963C_H

#include "chip.h"

#define SIM_T6963C_ADDRESSES	0x10000

/**
 * struct sim_t6963c_registers - all that starts as noise, besides the RAM
 * @text_home: command 40h
 * @graphic_home: command 42h
 * @pointer: command 24h
 * @text_area: command 41h
 * @graphic_area: command 43h
 * @cursor_x: command 21h
 * @cursor_y: command 21h
 * @offset: command 22h
 * @mode: the last command 8xh
 * @display: the last command 9xh
 * @cursor_pattern: the last command Axh
 * @auto_mode: the last command Bxh
 * @stack: the last two data bytes, the older first
 * @fetched: what a read of data returns outside auto mode
 */
struct sim_t6963c_registers {
	u16 text_home, graphic_home, pointer;
	u8 text_area, graphic_area;
	u8 cursor_x, cursor_y;
	u8 offset;
	u8 mode, display, cursor_pattern, auto_mode;
	u8 stack[2];
	u8 fetched;
};

/**
 * struct sim_t6963c - a module with a Toshiba T6963C
 * @chip: the common part
 * @clock_hz: its oscillator
 * @ram_size: bytes of RAM, split evenly if @dual_scan
 * @dual_scan: the lower half of the glass is at addresses from 8000h
 * @mirrored: addresses past the RAM reach lower RAM, rather than nothing
 * @rom_0201: it has that character ROM, and not 0101
 * @columns: the column count that it is strapped for
 * @hold_ns: the data hold that its cable needs, if more than the chip's own
 * @access_ns: the same for the access time of a read
 * @pulse_ns: the same for a strobe; a shorter write is lost
 * @deaf_ms: it takes no byte for this long after a reset or power-up
 * @blank_cg: characters from CG RAM are not shown
 * @forgetful: Auto Reset turns the address pointer to noise
 * @dummy_read: the first byte that is read after a command is noise
 * @warm: the next power-up is only the host's, and finds it in auto mode
 * @lose_every: fault: of the bytes that follow 21h, 22h or 40h to 43h, every so many
 *	is lost; 0 for none
 * @register_commands: how many of those commands there have been
 * @losing: the next byte is lost
 * @reg: its registers
 * @defined: a bit for each of the registers 40h to 43h, mode and offset, once set
 * @stacked: data bytes since the last command, up to 2
 * @has_fetched: the last command has left a byte to read
 * @dummy_due: the next read of data is the dummy one
 * @addressed: the pointer has been set, and nothing has used it since
 * @just_stored: the last write cycle put a byte in RAM, before the pointer
 * @error: STA6
 * @reading: what the present read of data returns, or the noise in a status
 * @cd_changed: time of the last change of C/D
 * @data_changed: time of the last change of D0 to D7
 * @strobe_began: time when the last cycle began
 * @write_ended: time when the last write cycle ended
 * @read_ended: time when the last read cycle ended
 * @reset_began: time when RESET last fell
 * @ram: by address
 * @written: a bit for each address that no longer holds power-up noise
 */
struct sim_t6963c {
	struct sim_chip chip;
	u32 clock_hz;
	u32 ram_size;
	bool dual_scan;
	bool mirrored;
	bool rom_0201;
	u32 columns;
	u32 hold_ns, access_ns, pulse_ns;
	u32 deaf_ms;
	bool blank_cg;
	bool forgetful;
	bool dummy_read;
	bool warm;
	u32 lose_every, register_commands;
	bool losing;

	struct sim_t6963c_registers reg;
	u8 defined;
	u8 stacked;
	bool has_fetched;
	bool dummy_due;
	bool addressed;
	bool just_stored;
	bool error;
	u8 reading;
	u64 cd_changed, data_changed, strobe_began, write_ended, read_ended, reset_began;
	u8 ram[SIM_T6963C_ADDRESSES];
	u8 written[SIM_T6963C_ADDRESSES / 8];
};

extern const struct sim_model sim_t6963c_model;

#endif
