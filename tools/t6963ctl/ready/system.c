// SPDX-License-Identifier: GPL-2.0-only
/*
 * This machine: its name, address, load, memory, disks and network.
 */

#include <ifaddrs.h>
#include <math.h>
#include <mntent.h>
#include <net/if.h>
#include <netdb.h>
#include <sys/statvfs.h>

#include "ready.h"

/* The manual page states these. */
#define MAX_DISKS	8
#define MAX_NAME	12
#define SURVEY_LIFE	(10 * SECOND)
#define WARNING_LIFE	(24 * 3600 * SECOND)
/* The first rates need a sample before theirs. */
#define FIRST_SPAN	(200 * MILLISECOND)

struct counters {
	int64_t time;
	double busy, idle, bytes;
};

/* A device or a pool. While the errand is out, the rest is the errand's. */
struct disk {
	struct errand errand;
	char source[PATH_MAX];
	double used, free;
	int error;
};

/* What is dear to find, and seldom changes */
static struct {
	int64_t end;
	char address[INET6_ADDRSTRLEN];
	char thermometer[64], voltage_alarm[64];	/* paths */
	GPtrArray *counted;				/* names of interfaces */
	GString *disk_rows;
} survey;

static double number_after(const char *text, const char *key)
{
	const char *at = *text ? strstr(text, key) : NULL;

	return at ? g_ascii_strtod(at + strlen(key), NULL) : NAN;
}

static double read_number(const char *path)
{
	g_autofree char *text = text_of_file("%s", path);

	return number_after(text, "");
}

static void find_sensors(void)
{
	g_auto(GStrv) folders = paths_matching("/sys/class/hwmon/*");

	strcpy(survey.thermometer, "/sys/class/thermal/thermal_zone0/temp");
	for (char **folder = folders; *folder; folder++) {
		g_autofree char *name = g_strchomp(text_of_file("%s/name", *folder));

		if (g_strv_contains(WORDS("cpu_thermal", "coretemp", "k10temp"), name))
			sprintf(survey.thermometer, "%.40s/temp1_input", *folder);
		if (!strcmp(name, "rpi_volt"))
			sprintf(survey.voltage_alarm, "%.40s/in0_lcrit_alarm", *folder);
	}
}

/* Whether sysfs has @pattern for the interface @name, which may be an alias such as eth0:1. */
static bool interface_has(const char *name, const char *pattern)
{
	int length = strcspn(name, ":");
	g_auto(GStrv) paths = paths_matching("/sys/class/net/%.*s/%s", length, name, pattern);

	return *paths;
}

static struct counters count(void)
{
	g_autofree char *stat = text_of_file("/proc/stat"), *net = text_of_file("/proc/net/dev");
	struct counters counters = { .time = now() };
	double received, sent;
	char name[IFNAMSIZ + 1], *at = stat + strcspn(stat, " ");

	for (int i = 0; i < 8; i++)
		*(i == 3 || i == 4 ? &counters.idle : &counters.busy) += strtoull(at, &at, 10);

	for (char *rest = net, *line; (line = strsep(&rest, "\n"));)
		if (sscanf(line, " %16[^:]: %lf %*s %*s %*s %*s %*s %*s %*s %lf",
			   name, &received, &sent) == 3 &&
		    g_ptr_array_find_with_equal_func(survey.counted, name, g_str_equal, NULL))
			counters.bytes += received + sent;

	return counters;
}

/*
 * 0 for an address that nobody could reach. IPv4 is best, and then that of the default route.
 * Any other needs hardware, which a bridge, a bond or a VLAN has among its lower interfaces.
 */
static int rank_address(const struct ifaddrs *each, const char *routes, char *words)
{
	g_autofree char *route = g_strdup_printf("\n%s\t00000000\t", each->ifa_name);
	const char *hardware = "{,lower_*/{,lower_*/{,lower_*/}}}device";
	int rank = strstr(routes, route) ? 3 : 2;

	if (!each->ifa_addr || !(each->ifa_flags & IFF_RUNNING) ||
	    getnameinfo(each->ifa_addr, sizeof(struct sockaddr_in6), words, INET6_ADDRSTRLEN,
			NULL, 0, NI_NUMERICHOST) ||
	    (rank < 3 && !interface_has(each->ifa_name, hardware)))
		return 0;
	if (each->ifa_addr->sa_family == AF_INET6)
		return g_str_has_prefix(words, "fe80:") ? 0 : rank;

	return g_str_has_prefix(words, "169.254.") ? 1 : 2 * rank;
}

/* Only hardware's traffic counts, since the rest passes through it too. A container has none. */
static void find_interfaces(void)
{
	g_autofree char *routes = text_of_file("/proc/net/route");
	char words[INET6_ADDRSTRLEN];
	struct ifaddrs *all = NULL;
	const char *best = "";
	int best_rank = 0;

	strcpy(survey.address, "No network");
	getifaddrs(&all);
	for (const struct ifaddrs *each = all; each; each = each->ifa_next) {
		int rank = rank_address(each, routes, words);

		if (rank > best_rank) {
			strcpy(survey.address, words);
			best = each->ifa_name;
			best_rank = rank;
		}
		if (interface_has(each->ifa_name, "device"))
			g_ptr_array_add(survey.counted, g_strdup(each->ifa_name));
	}
	if (!survey.counted->len)
		g_ptr_array_add(survey.counted, g_strdup(best));
	freeifaddrs(all);
}

/* @format has a %d and a %s, for the number and the unit. */
static void add_duration(GString *lines, const char *format, int seconds)
{
	int minutes = seconds / 60;

	if (minutes >= 48 * 60)
		g_string_append_printf(lines, format, minutes / (24 * 60), "d");
	else if (minutes >= 120)
		g_string_append_printf(lines, format, minutes / 60, "h");
	else
		g_string_append_printf(lines, format, minutes, "min");
}

/* The alarm may last for only two seconds. The kernel's log has those that we have missed. */
static void add_voltage_warning(GString *lines)
{
	static long long last = -WARNING_LIFE, logged;
	static FILE *log;
	char record[1024];

	log = log ?: fdopen(open("/dev/kmsg", O_RDONLY | O_NONBLOCK), "r");
	while (log && fgets(record, sizeof(record), log))
		if (strstr(record, "Undervoltage detected") &&
		    sscanf(record, "%*d,%*d,%lld", &logged) == 1)
			last = logged;

	if (read_number(survey.voltage_alarm) > 0) {
		last = now();
		g_string_append(lines, "title Under-voltage!\tCheck the supply\n");
	} else if (now() - last < WARNING_LIFE) {
		add_duration(lines, "title Under-voltage\t%d %s ago\n", (now() - last) / SECOND);
	}
}

/* With at most three digits. Room is written as df does it, so as to fit narrow glass. */
static void add_amount(GString *lines, double amount, bool is_rate)
{
	const char *format = is_rate ? "\t%.*f %cB/s\n" : "\t%.*f%c free\n";
	int step = is_rate ? 1000 : 1024;
	const char *prefix = "kMGTP";

	for (amount /= step; amount >= 999.5 && prefix[1]; amount /= step)
		prefix++;
	if (isnan(amount))
		g_string_append(lines, "\t?\n");
	else
		g_string_append_printf(lines, format, amount < 9.95, amount, *prefix);
}

/* Cuts the source of a ZFS dataset to the name of its pool. Skips what is no disk. */
static struct mntent *next_mount(FILE *mounts, struct mntent *mount, char text[PATH_MAX])
{
	while (mounts && getmntent_r(mounts, mount, text, PATH_MAX)) {
		const char *type = mount->mnt_type;
		bool is_image = g_strv_contains(WORDS("squashfs", "erofs", "iso9660"), type);
		bool is_pool = g_strv_contains(WORDS("zfs", "fuse.mergerfs"), type);
		bool is_local = is_pool || g_str_has_prefix(mount->mnt_fsname, "/dev/");

		if (!strcmp(type, "zfs"))
			*strchrnul(mount->mnt_fsname, '/') = '\0';
		if (!strcmp(mount->mnt_dir, "/") ||
		    (is_local && !is_image && !g_str_has_prefix(mount->mnt_dir, "/boot")))
			return mount;
	}

	return NULL;
}

/* The datasets of a ZFS pool add up, and share what is free. */
static void *measure(void *context)
{
	FILE *mounts = setmntent("/proc/self/mounts", "re");
	struct disk *disk = context;
	struct statvfs part;
	struct mntent mount;
	char text[PATH_MAX];

	disk->used = 0;
	disk->free = 0;
	disk->error = 0;
	while (next_mount(mounts, &mount, text)) {
		if (strcmp(mount.mnt_fsname, disk->source))
			continue;
		if (statvfs(mount.mnt_dir, &part)) {
			disk->error = errno;
			continue;
		}
		disk->used += (double)(part.f_blocks - part.f_bfree) * part.f_frsize;
		disk->free = MAX(disk->free, (double)part.f_bavail * part.f_frsize);
		if (strcmp(mount.mnt_type, "zfs"))
			break;
	}
	endmntent(mounts);

	return NULL;
}

/* Its folder's, or if that is long its label, or else its device's. For g_free(). */
static char *disk_name(const struct mntent *mount)
{
	g_autofree char *device = NULL;
	GString *name = g_string_new(mount->mnt_dir[1] ? basename(mount->mnt_dir) : "Disk");
	g_auto(GStrv) labels = NULL;

	if (g_utf8_strlen(name->str, -1) > MAX_NAME) {
		g_string_assign(name, basename(mount->mnt_fsname));
		device = realpath(mount->mnt_fsname, NULL);
		labels = paths_matching("/dev/disk/by-label/*");
	}
	for (char **label = labels; device && *label; label++) {
		g_autofree char *target = realpath(*label, NULL);

		if (!g_strcmp0(target, device))
			g_string_assign(name, basename(*label));
	}
	g_string_replace(name, "\\x20", " ", 0);

	return g_strdelimit(g_string_free(name, false), "\n\r\t", ' ');
}

/* Returns whether it has got a row. A disk in trouble always does. */
static bool add_disk(GString *lines, const struct mntent *mount, bool has_room)
{
	static GData *known;
	struct disk *disk = g_datalist_get_data(&known, mount->mnt_fsname);
	bool is_read_only = hasmntopt(mount, "ro") || hasmntopt(mount, "emergency_ro");
	g_autofree char *name = disk_name(mount);
	double size;

	if (!disk) {
		disk = g_new0(struct disk, 1);
		g_strlcpy(disk->source, mount->mnt_fsname, PATH_MAX);
		g_datalist_set_data(&known, disk->source, disk);
	}
	if (!errand_run(&disk->errand, measure, disk) || (disk->error && disk->error != EACCES)) {
		g_string_append_printf(lines, "bar ? %s\tNo answer!\n", name);
		return true;
	}
	size = disk->used + disk->free;
	if (!is_read_only && !(has_room && size))
		return false;

	g_string_append_printf(lines, "bar %.1f %s", 100 * disk->used / size, name);
	if (is_read_only)
		g_string_append(lines, "\tRead-only!\n");
	else
		add_amount(lines, disk->free, false);

	return true;
}

static void add_disks(GString *lines)
{
	g_autoptr(GHashTable) seen = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
	FILE *mounts = setmntent("/proc/self/mounts", "re");
	unsigned int shown = 0, hidden;
	struct mntent mount;
	char text[PATH_MAX];

	while (next_mount(mounts, &mount, text))
		if (g_hash_table_add(seen, g_strdup(mount.mnt_fsname)))
			shown += add_disk(lines, &mount, shown < MAX_DISKS);
	endmntent(mounts);
	hidden = g_hash_table_size(seen) - shown;
	if (hidden)
		g_string_append_printf(lines, "text Disks not shown\t%u\n", hidden);
}

static void add_cpu(GString *lines, const struct counters *before, const struct counters *after)
{
	double degrees = read_number(survey.thermometer) / 1000;
	double busy = after->busy - before->busy;
	double percent = 100 * busy / (busy + after->idle - before->idle);

	g_string_append_printf(lines, "bar %.0f CPU\t", percent);
	if (!isnan(degrees))
		g_string_append_printf(lines, "%.0f °C\n", degrees);
	else
		g_string_append_printf(lines, isnan(percent) ? "?\n" : "%.0f %%\n", percent);
}

static void add_memory(GString *lines)
{
	g_autofree char *table = text_of_file("/proc/meminfo");
	double free = number_after(table, "MemAvailable:"), all = number_after(table, "MemTotal:");

	g_string_append_printf(lines, "bar %.1f Memory", 100 * (all - free) / all);
	add_amount(lines, 1024 * free, false);
}

static void renew_survey(void)
{
	survey.end = now() + SURVEY_LIFE;
	survey.counted = survey.counted ?: g_ptr_array_new_with_free_func(g_free);
	survey.disk_rows = survey.disk_rows ?: g_string_new("");
	g_ptr_array_set_size(survey.counted, 0);
	find_sensors();
	find_interfaces();
	add_disks(g_string_truncate(survey.disk_rows, 0));
}

struct next_change ready_system(GString *lines)
{
	g_autofree char *time = ready_time(true);
	static struct counters before;
	struct counters after;
	struct timespec uptime;
	char name[HOST_NAME_MAX + 1] = "";
	double rate;

	if (now() >= survey.end)
		renew_survey();
	if (!before.time) {
		before = count();
		g_usleep(FIRST_SPAN);
	}
	after = count();

	gethostname(name, sizeof(name) - 1);
	g_string_append_printf(lines, "title %s\t%s\n", name, time);
	if (*survey.voltage_alarm)
		add_voltage_warning(lines);
	g_string_append_printf(lines, "text %s\t", survey.address);
	clock_gettime(CLOCK_BOOTTIME, &uptime);
	add_duration(lines, "up %d %s\n", uptime.tv_sec);
	add_cpu(lines, &before, &after);
	add_memory(lines);
	g_string_append(lines, survey.disk_rows->str);

	/* An interface that goes takes its count along. */
	rate = (after.bytes - before.bytes) * SECOND / (after.time - before.time);
	rate = rate < 0 ? NAN : rate;
	g_string_append_printf(lines, "graph %.0f Network", rate);
	add_amount(lines, rate, true);
	before = after;

	return (struct next_change){ 2, -1 };
}
