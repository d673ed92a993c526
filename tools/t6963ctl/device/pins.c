// SPDX-License-Identifier: GPL-2.0-only
/*
 * Who has which pin, by the live device tree. If it gives one both to a panel and to
 * something else, the Raspberry Pi's kernels may let that pass without a word.
 */

#include <ftw.h>
#include <libgen.h>

#include "panel.h"

#define TREE		"/sys/firmware/devicetree/base"
#define MAX_CELLS	64

struct claim {
	const char *chip;	/* the GPIO controller's node */
	unsigned int gpio;
	const char *device;	/* the node that wants it */
	const char *property;
};

/* The path of every property, since nftw() takes no argument for its callback. */
static char **properties;
static size_t property_count;

static struct claim *claims;
static size_t claim_count;

static void *grow(void *array, size_t count, size_t size)
{
	return g_realloc_n(array, count + 1, size);
}

/* Returns the length. A string is always terminated. */
static size_t read_property(const char *node, const char *name, void *value, size_t size)
{
	char path[PATH_MAX];
	size_t len = 0;
	FILE *file;

	memset(value, 0, size);
	snprintf(path, sizeof(path), "%s/%s", node, name);
	file = fopen(path, "r");
	if (file) {
		len = fread(value, 1, size - 1, file);
		fclose(file);
	}

	return len;
}

static size_t read_cells(const char *node, const char *name, uint32_t cells[MAX_CELLS])
{
	size_t count = read_property(node, name, cells, MAX_CELLS * sizeof(*cells)) / 4;

	for (size_t i = 0; i < count; i++)
		cells[i] = be32toh(cells[i]);

	return count;
}

/* Kept as the node's path, a NUL, and the property's name. */
static int note_property(const char *path, const struct stat *info, int type, struct FTW *place)
{
	(void)info;
	if (type != FTW_F)
		return 0;

	properties = grow(properties, property_count, sizeof(*properties));
	properties[property_count] = strcpy(allocate(strlen(path) + 1), path);
	properties[property_count++][place->base - 1] = '\0';

	return 0;
}

static const char *name_of(const char *property)
{
	return property + strlen(property) + 1;
}

static const char *find_node(uint32_t phandle)
{
	static GHashTable *nodes;
	uint32_t cells[MAX_CELLS];

	if (!nodes) {
		nodes = g_hash_table_new(NULL, NULL);
		for (size_t i = 0; i < property_count; i++)
			if (!strcmp(name_of(properties[i]), "phandle") &&
			    read_cells(properties[i], "phandle", cells))
				g_hash_table_insert(nodes, GUINT_TO_POINTER(cells[0]),
						    properties[i]);
	}

	return g_hash_table_lookup(nodes, GUINT_TO_POINTER(phandle));
}

static bool is_within(const char *node, const char *outer)
{
	size_t len = strlen(outer);

	return !strncmp(node, outer, len) && (!node[len] || node[len] == '/');
}

static bool is_enabled(const char *node)
{
	char path[PATH_MAX], status[16];

	for (strcpy(path, node); is_within(path, TREE); dirname(path))
		if (read_property(path, "status", status, sizeof(status)) &&
		    strncmp(status, "ok", 2))
			return false;

	return true;
}

static void add_claim(const char *chip, unsigned int gpio, const char *property)
{
	claims = grow(claims, claim_count, sizeof(*claims));
	claims[claim_count++] = (struct claim){ chip, gpio, property, name_of(property) };
}

static void claim_gpios(const char *property)
{
	uint32_t cells[MAX_CELLS], arguments[MAX_CELLS];
	size_t count = read_cells(property, name_of(property), cells);

	for (size_t i = 0; i + 1 < count; i++) {
		const char *chip = find_node(cells[i]);

		if (chip && read_cells(chip, "#gpio-cells", arguments)) {
			add_claim(chip, cells[i + 1], property);
			i += arguments[0];
		}
	}
}

/* Broadcom's pins are numbers, and the RP1's are names such as "gpio18". */
static void claim_pins(const char *group, const char *property)
{
	uint32_t cells[MAX_CELLS];
	char names[512];
	size_t len = read_property(group, "pins", names, sizeof(names));

	for (size_t i = read_cells(group, "brcm,pins", cells); i--;)
		add_claim(group, cells[i], property);
	for (const char *name = names; name < names + len; name += strlen(name) + 1)
		if (!strncmp(name, "gpio", 4))
			add_claim(group, atoi(name + 4), property);
}

/* A group lies within its controller's node, and may have groups within it. */
static void claim_groups(const char *property)
{
	uint32_t cells[MAX_CELLS];

	for (size_t i = read_cells(property, name_of(property), cells); i--;) {
		const char *group = find_node(cells[i]);

		for (size_t j = 0; group && j < property_count; j++)
			if (is_within(properties[j], group) &&
			    (!strcmp(name_of(properties[j]), "pins") ||
			     !strcmp(name_of(properties[j]), "brcm,pins")))
				claim_pins(properties[j], property);
	}
}

static bool lists_gpios(const char *name)
{
	const char *last = strrchr(name, '-');

	last = last ? last + 1 : name;

	return (!strcmp(last, "gpios") || !strcmp(last, "gpio")) && !strstr(name, "nr-gpios");
}

static void read_claims(void)
{
	if (properties || nftw(TREE, note_property, 16, FTW_PHYS))
		return;

	for (size_t i = 0; i < property_count; i++) {
		if (lists_gpios(name_of(properties[i])) && is_enabled(properties[i]))
			claim_gpios(properties[i]);
		else if (!strcmp(name_of(properties[i]), "pinctrl-0") && is_enabled(properties[i]))
			claim_groups(properties[i]);
	}
}

/* Whether @node is the panel, or its backlight or supply, up to @depth links away. */
static bool is_part_of(const char *node, const char *panel, int depth)
{
	static const char * const links[] = { "backlight", "pwms", "vdd-supply" };
	uint32_t cells[MAX_CELLS];

	for (size_t i = 0; depth && i < sizeof(links) / sizeof(*links); i++) {
		const char *next = read_cells(panel, links[i], cells) ? find_node(cells[0]) : NULL;

		if (next && is_part_of(node, next, depth - 1))
			return true;
	}

	return !strcmp(node, panel);
}

static bool find_device_node(const char *device, char node[PATH_MAX])
{
	char link[PATH_MAX];

	snprintf(link, sizeof(link), "/sys/bus/platform/devices/%s/of_node", device);
	if (!realpath(link, node))
		return false;
	read_claims();

	return true;
}

/* The overlays find the header's controller by this label, on every model. */
static const char *header_chip(void)
{
	static char path[PATH_MAX] = TREE;

	if (!read_property(TREE "/__symbols__", "gpio", path + strlen(TREE), NAME_MAX))
		return "none";

	return path;
}

bool pins_reach_beyond_header(void)
{
	char model[128];

	read_property(TREE, "model", model, sizeof(model));

	return strstr(model, "Compute Module");
}

const char *pins_user(unsigned int gpio)
{
	const char *chip = header_chip();

	read_claims();
	for (struct claim *claim = claims; claim < claims + claim_count; claim++) {
		const char *device = claim->device + strlen(TREE);

		/* What the controller sets up for itself has no user. */
		if (claim->gpio == gpio && is_within(claim->chip, chip) &&
		    strcmp(claim->device, chip) && strncmp(device, "/t6963c", 7) &&
		    strncmp(device, "/ks0072", 7) && strncmp(device, "/pwm-6963", 9))
			return device;
	}

	return NULL;
}

static void name_line(struct panel_pin *pin, const struct claim *claim, const char *node,
		      unsigned int *data_lines)
{
	uint32_t cells[MAX_CELLS];

	if (read_cells(node, "vdd-supply", cells) && find_node(cells[0]) &&
	    !strcmp(find_node(cells[0]), claim->device))
		strcpy(pin->line, "vdd");
	else if (strcmp(claim->device, node))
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
	unsigned int data_lines = 0;
	char node[PATH_MAX];
	size_t count = 0;

	*pins = NULL;
	if (!find_device_node(device, node))
		return 0;

	for (struct claim *claim = claims; claim < claims + claim_count; claim++) {
		if (!lists_gpios(claim->property) || !is_part_of(claim->device, node, 2))
			continue;

		*pins = grow(*pins, count, sizeof(**pins));
		name_line(*pins + count, claim, node, &data_lines);
		(*pins)[count].gpio = claim->gpio;
		(*pins)[count++].chip = strcmp(claim->chip, header_chip()) ?
					claim->chip + strlen(TREE) : NULL;
	}
	if (count)
		qsort(*pins, count, sizeof(**pins), compare_lines);

	/* Four data lines are the upper ones. */
	for (size_t i = 0; data_lines == 4 && i < count; i++)
		if ((*pins)[i].line[0] == 'd' && (*pins)[i].line[1] <= '3')
			(*pins)[i].line[1] += 4;

	return count;
}

size_t pins_find_shared(const struct panel *panel, struct shared_pin **pins)
{
	char node[PATH_MAX];
	size_t count = 0;

	*pins = NULL;
	if (!find_device_node(panel->name, node))
		return 0;

	for (struct claim *ours = claims; ours < claims + claim_count; ours++) {
		if (!lists_gpios(ours->property) || !is_part_of(ours->device, node, 2))
			continue;

		for (struct claim *other = claims; other < claims + claim_count; other++) {
			if (other->gpio != ours->gpio || !is_within(other->chip, ours->chip) ||
			    is_part_of(other->device, node, 2))
				continue;

			*pins = grow(*pins, count, sizeof(**pins));
			(*pins)[count].gpio = ours->gpio;
			snprintf((*pins)[count].line, sizeof((*pins)->line), "%s", ours->property);
			snprintf((*pins)[count++].device, sizeof((*pins)->device), "%s",
				 other->device + strlen(TREE));
		}
	}

	return count;
}
