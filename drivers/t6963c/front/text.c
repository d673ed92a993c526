// SPDX-License-Identifier: GPL-2.0-only
/*
 * The text front end: /dev/lcdN, for a panel that has a text layer.
 */

#include <linux/device.h>

#include "../../gpiolcd/worker.h"
#include "../encode/text-layer.h"
#include "text.h"

int t6963c_text_init(struct t6963c_text *text, const struct t6963c_config *config,
		     struct gpiolcd_worker *worker)
{
	u32 columns = t6963c_cells_across(config), rows = t6963c_cells_down(config);

	if (!config->text_layer)
		return 0;

	text->cells = devm_kcalloc(worker->dev, columns * rows, sizeof(*text->cells), GFP_KERNEL);
	text->slots = devm_kzalloc(worker->dev, sizeof(*text->slots), GFP_KERNEL);
	if (!text->cells || !text->slots)
		return -ENOMEM;

	text->slots->width = config->font_width;
	if (config->rotation)
		dev_warn(worker->dev,
			 "hardware text does not turn with the picture; use \"t6963ctl text\"\n");

	text->textdev = devm_gpiolcd_textdev_create(worker, t6963c_charset(config), columns, rows);

	return text->textdev ? 0 : -ENOMEM;
}

int t6963c_text_register(struct t6963c_text *text)
{
	return text->textdev ? devm_gpiolcd_textdev_register(text->textdev) : 0;
}

/* Add the text to what @ram wants. Returns false if /dev/lcdN has the backlight off. */
bool t6963c_text_snapshot(struct t6963c_text *text, struct t6963c_ram *ram)
{
	struct gpiolcd_text_mode mode;

	if (!text->textdev)
		return true;

	gpiolcd_textdev_snapshot(text->textdev, &mode, text->cells);
	t6963c_ram_want_text(ram, text->slots, text->cells, &mode);

	return mode.backlight;
}
