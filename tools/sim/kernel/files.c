// SPDX-License-Identifier: GPL-2.0-only
/*
 * A panel's picture, counters and fault switches in debugfs.
 */

#include <linux/cleanup.h>
#include <linux/debugfs.h>
#include <linux/ktime.h>
#include <linux/module.h>
#include <linux/seq_file.h>
#include <linux/slab.h>

#include "panel.h"

static int show_picture(struct seq_file *seq, bool blinked)
{
	struct lcdsim_panel *panel = seq->private;
	const struct sim_chip *chip = &panel->board.chip;
	u8 row[SIM_MAX_PITCH];
	unsigned long flags;
	u32 y;

	seq_printf(seq, "P4\n%u %u\n", chip->width, chip->height);
	flags = lcdsim_lock(panel);
	for (y = 0; y < chip->height; y++) {
		sim_board_scan(&panel->board, y, blinked, row);
		seq_write(seq, row, DIV_ROUND_UP(chip->width, 8));
	}
	lcdsim_unlock(panel, flags);

	return 0;
}

static int glass_show(struct seq_file *seq, void *unused)
{
	return show_picture(seq, false);
}
DEFINE_SHOW_ATTRIBUTE(glass);

static int blinked_show(struct seq_file *seq, void *unused)
{
	return show_picture(seq, true);
}
DEFINE_SHOW_ATTRIBUTE(blinked);

static int millivolts_show(struct seq_file *seq, void *unused)
{
	struct lcdsim_panel *panel = seq->private;
	unsigned long flags = lcdsim_lock(panel);
	int pin;

	for (pin = 0; pin < SIM_LINES; pin++)
		seq_printf(seq, "%s %u\n", sim_line_names[pin],
			   sim_board_millivolts(&panel->board, pin));
	lcdsim_unlock(panel, flags);

	return 0;
}
DEFINE_SHOW_ATTRIBUTE(millivolts);

static int counters_show(struct seq_file *seq, void *unused)
{
	struct lcdsim_panel *panel = seq->private;
	const struct sim_chip *chip = &panel->board.chip;
	const struct sim_counters *count = &chip->count;
	unsigned long flags = lcdsim_lock(panel);
	int i;

	seq_printf(seq, "writes %llu\nreads %llu\nunchecked %llu\nclocks %llu\n",
		   count->writes, count->reads, count->unchecked, count->clocks);
	seq_printf(seq, "first_write %llu\nlast_write %llu\ndisplay_offs %llu\npower_ups %llu\n",
		   count->first_write, count->last_write, count->display_offs, count->power_ups);
	seq_printf(seq, "gpio_calls %llu\nbank_calls %llu\natomic_calls %llu\n",
		   panel->calls, panel->bank_calls, panel->atomic_calls);
	seq_printf(seq, "powered %d\nbacklight %d\nfault_pending %d\n", panel->board.powered,
		   !!(chip->pins & SIM_PIN(SIM_BACKLIGHT)), chip->glitch || panel->failures);
	seq_printf(seq, "lines_high %u\n", hweight32(chip->pins & panel->board.wired));
	seq_printf(seq, "breaches %llu\n", sim_breach_total(chip));
	for (i = 0; i < SIM_BREACHES; i++)
		if (count->breaches[i])
			seq_printf(seq, "%s %llu\n", sim_breach_names[i], count->breaches[i]);
	lcdsim_unlock(panel, flags);

	return 0;
}

/* Any write clears them, except the breaches, which only a claim removes. */
static ssize_t counters_write(struct file *file, const char __user *buf, size_t count, loff_t *ppos)
{
	struct lcdsim_panel *panel = file_inode(file)->i_private;
	struct sim_counters *counters = &panel->board.chip.count, cleared = {};
	unsigned long flags = lcdsim_lock(panel);

	memcpy(cleared.breaches, counters->breaches, sizeof(cleared.breaches));
	*counters = cleared;
	panel->calls = 0;
	panel->bank_calls = 0;
	panel->atomic_calls = 0;
	lcdsim_unlock(panel, flags);

	return count;
}
DEFINE_SHOW_STORE_ATTRIBUTE(counters);

static ssize_t fault_write(struct file *file, const char __user *buf, size_t count, loff_t *ppos)
{
	struct lcdsim_panel *panel = file_inode(file)->i_private;
	const char *wrong = NULL;
	unsigned long flags;

	char *text __free(kfree) = memdup_user_nul(buf, min(count, PAGE_SIZE));
	if (IS_ERR(text))
		return PTR_ERR(text);

	flags = lcdsim_lock(panel);
	if (strstarts(text, "none"))
		panel->failures = 0;
	if (sscanf(text, "gpio-error=%u:%u", &panel->fail_after, &panel->failures) != 2)
		wrong = sim_board_fault(&panel->board, text, ktime_get_ns());
	lcdsim_unlock(panel, flags);

	if (wrong)
		pr_err("lcdsim: no such fault: %s\n", wrong);

	return wrong ? -EINVAL : count;
}

static const struct file_operations fault_fops = {
	.owner = THIS_MODULE,
	.write = fault_write,
};

/* "KIND LEAST MOST": take the breaches of that kind off the count, if there are so many. */
static ssize_t claim_write(struct file *file, const char __user *buf, size_t count, loff_t *ppos)
{
	struct lcdsim_panel *panel = file_inode(file)->i_private;
	u64 least, most, *breaches;
	unsigned long flags;
	char name[16];
	bool in_range;
	int kind;

	char *text __free(kfree) = memdup_user_nul(buf, min(count, PAGE_SIZE));
	if (IS_ERR(text))
		return PTR_ERR(text);

	if (sscanf(text, "%15s %llu %llu", name, &least, &most) != 3)
		return -EINVAL;
	kind = match_string(sim_breach_names, SIM_BREACHES, name);
	if (kind < 0)
		return kind;

	flags = lcdsim_lock(panel);
	breaches = &panel->board.chip.count.breaches[kind];
	in_range = *breaches >= least && *breaches <= most;
	if (in_range)
		*breaches = 0;
	lcdsim_unlock(panel, flags);

	return in_range ? count : -ERANGE;
}

static const struct file_operations claim_fops = {
	.owner = THIS_MODULE,
	.write = claim_write,
};

void lcdsim_add_files(struct lcdsim_panel *panel, struct dentry *parent)
{
	panel->dir = debugfs_create_dir(panel->name, parent);
	debugfs_create_file("glass.pbm", 0444, panel->dir, panel, &glass_fops);
	debugfs_create_file("blinked.pbm", 0444, panel->dir, panel, &blinked_fops);
	debugfs_create_file("millivolts", 0444, panel->dir, panel, &millivolts_fops);
	debugfs_create_file("counters", 0644, panel->dir, panel, &counters_fops);
	debugfs_create_file("fault", 0200, panel->dir, panel, &fault_fops);
	debugfs_create_file("claim", 0200, panel->dir, panel, &claim_fops);
}
