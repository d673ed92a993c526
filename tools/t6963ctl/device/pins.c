// SPDX-License-Identifier: GPL-2.0-only
/*
 * Who has which pin, by the live device tree. The Raspberry Pi's kernels may say nothing when
 * the tree gives one pin both to a panel and to another device.
 */

#include "../config/tree.h"
#include "panel.h"

static const struct claim *claims;
static gsize claim_count;

static void read_folder(GPtrArray *tree, struct node *node)
{
	g_autofree char *folder = g_strconcat(LIVE_TREE, node->path, NULL);
	g_autoptr(GDir) dir = g_dir_open(folder, 0, NULL);
	const char *name;

	while (dir && (name = g_dir_read_name(dir))) {
		g_autofree char *path = g_build_filename(folder, name, NULL), *bytes = NULL;
		gsize size;

		if (g_file_test(path, G_FILE_TEST_IS_DIR))
			read_folder(tree, tree_add(tree, node, name));
		else if (g_file_get_contents(path, &bytes, &size, NULL))
			node_put(node, name, bytes, size);
	}
}

/* The first call also fills in the claims. */
static GPtrArray *tree_live(void)
{
	static GPtrArray *tree;
	g_autoptr(GArray) all = NULL;

	if (!tree) {
		tree = g_ptr_array_new();
		read_folder(tree, tree_add(tree, NULL, ""));
		all = tree_claims(tree);
		claims = g_array_steal(all, &claim_count);
	}

	return tree;
}

static const struct node *follow(const struct node *node, const char *link)
{
	return tree_follow(tree_live(), node_cell(node, link, 0));
}

/* Whether @node is the panel, or its backlight or supply, up to @depth links away. */
static bool is_part_of(const struct node *node, const struct node *panel, int depth)
{
	static const char * const links[] = { "backlight", "pwms", "vdd-supply" };

	for (size_t i = 0; panel && depth && i < G_N_ELEMENTS(links); i++)
		if (is_part_of(node, follow(panel, links[i]), depth - 1))
			return true;

	return node == panel;
}

static const struct node *find_device_node(const char *device)
{
	g_autofree char *link = g_strdup_printf("/sys/bus/platform/devices/%s/of_node", device);
	char path[PATH_MAX];

	if (!realpath(link, path) || !g_str_has_prefix(path, LIVE_TREE))
		return NULL;

	return tree_find(tree_live(), path + strlen(LIVE_TREE));
}

/* The overlays find the header's controller by this label, on every model. */
static const struct node *header_chip(void)
{
	return tree_find(tree_live(), node_text(tree_find(tree_live(), "/__symbols__"), "gpio"));
}

bool pins_reach_beyond_header(void)
{
	return strstr(node_text(tree_live()->pdata[0], "model") ?: "", "Compute Module");
}

const char *pins_soc(void)
{
	const GString *names = node_get(tree_live()->pdata[0], "compatible");
	const char *newer = names ? memmem(names->str, names->len, "bcm271", 6) : NULL;

	return g_strv_contains(WORDS("bcm2711", "bcm2712"), newer ?: "") ? newer : NULL;
}

const char *pins_user(unsigned int gpio)
{
	const struct node *chip = header_chip();

	for (const struct claim *claim = claims; claim < claims + claim_count; claim++) {
		const char *device = claim->device->path;

		/* Pins that the GPIO controller sets up for itself count as free. */
		if (claim->gpio == gpio && node_is_within(claim->chip, chip) &&
		    claim->device != chip && strncmp(device, "/t6963c", 7) &&
		    strncmp(device, "/ks0072", 7) && strncmp(device, "/pwm-6963", 9))
			return device;
	}

	return NULL;
}

static void name_line(struct panel_pin *pin, const struct claim *claim, const struct node *node,
		      unsigned int *data_lines)
{
	if (claim->device == follow(node, "vdd-supply"))
		strcpy(pin->line, "vdd");
	else if (claim->device != node)
		strcpy(pin->line, "backlight");
	else if (!strcmp(claim->property, "enable-gpios"))
		strcpy(pin->line, "en");
	else if (!strcmp(claim->property, "data-gpios"))
		snprintf(pin->line, sizeof(pin->line), "d%u", (*data_lines)++);
	else
		snprintf(pin->line, sizeof(pin->line), "%.*s", (int)strcspn(claim->property, "-"),
			 claim->property);
}

static int compare_lines(const void *a, const void *b)
{
	return strcmp(((const struct panel_pin *)a)->line, ((const struct panel_pin *)b)->line);
}

size_t pins_of_display(const char *device, struct panel_pin **pins)
{
	const struct node *node = find_device_node(device);
	unsigned int data_lines = 0;
	size_t count = 0;

	*pins = NULL;
	for (const struct claim *claim = claims; claim < claims + claim_count; claim++) {
		if (!lists_gpios(claim->property) || !is_part_of(claim->device, node, 2))
			continue;

		*pins = g_renew(struct panel_pin, *pins, count + 1);
		name_line(*pins + count, claim, node, &data_lines);
		(*pins)[count].gpio = claim->gpio;
		(*pins)[count++].chip = claim->chip != header_chip() ? claim->chip->path : NULL;
	}
	if (count)
		qsort(*pins, count, sizeof(**pins), compare_lines);

	/* A bus of four data lines is D4 to D7. */
	for (size_t i = 0; data_lines == 4 && i < count; i++)
		if ((*pins)[i].line[0] == 'd' && (*pins)[i].line[1] <= '3')
			(*pins)[i].line[1] += 4;

	return count;
}

size_t pins_find_shared(const struct panel *panel, struct shared_pin **pins)
{
	const struct node *node = find_device_node(panel->name);
	size_t count = 0;

	*pins = NULL;
	for (const struct claim *ours = claims; ours < claims + claim_count; ours++) {
		if (!lists_gpios(ours->property) || !is_part_of(ours->device, node, 2))
			continue;

		for (const struct claim *other = claims; other < claims + claim_count; other++) {
			if (other->gpio != ours->gpio || !node_is_within(other->chip, ours->chip) ||
			    is_part_of(other->device, node, 2))
				continue;

			*pins = g_renew(struct shared_pin, *pins, count + 1);
			(*pins)[count++] = (struct shared_pin){ ours->gpio, ours->property,
								other->device->path };
		}
	}

	return count;
}
