// SPDX-License-Identifier: GPL-2.0-only
/*
 * This machine: its name, address, load, memory, disks and network.
 */

#include <arpa/inet.h>
#include <glob.h>
#include <ifaddrs.h>
#include <math.h>
#include <mntent.h>
#include <net/if.h>
#include <sys/statvfs.h>

#include "ready.h"

#define MAX_DISKS	8
/* The first rates need a sample before theirs. */
#define FIRST_SPAN	(200 * MILLISECOND)

struct counters {
	int64_t time;
	double busy, idle, bytes;
};

/* For g_free(); "" if it cannot be read. */
static char *read_file(const char *path)
{
	char *text;

	return g_file_get_contents(path, &text, NULL, NULL) ? text : g_strdup("");
}

static double number_after(const char *text, const char *key)
{
	const char *at = *text ? strstr(text, key) : NULL;

	return at ? g_ascii_strtod(at + strlen(key), NULL) : NAN;
}

static double read_number(const char *path)
{
	g_autofree char *text = read_file(path ?: "");

	return number_after(text, "");
}

/* The path of @attribute of the first sensor that has one of @names, or NULL. */
static char *find_sensor(const char * const *names, const char *attribute)
{
	char *path = NULL;
	glob_t found;

	glob("/sys/class/hwmon/*/name", 0, NULL, &found);
	for (size_t i = 0; i < found.gl_pathc && !path; i++) {
		g_autofree char *name = g_strchomp(read_file(found.gl_pathv[i]));
		g_autofree char *folder = g_path_get_dirname(found.gl_pathv[i]);

		if (g_strv_contains(names, name))
			path = g_build_filename(folder, attribute, NULL);
	}
	globfree(&found);

	return path;
}

/* Those of containers and bridges carry what a real one has counted already. */
static bool is_virtual(const char *interface)
{
	for (const char **prefix = WORDS("lo", "docker", "veth", "br", "virbr", "tun", "tap", "wg",
					 "tailscale", "bond"); *prefix; prefix++)
		if (g_str_has_prefix(interface, *prefix))
			return true;

	return false;
}

static struct counters count(void)
{
	g_autofree char *stat = read_file("/proc/stat"), *net = read_file("/proc/net/dev");
	struct counters counters = { .time = now() };
	double ticks[8], received, sent;
	char name[IFNAMSIZ + 1];

	if (sscanf(stat, "cpu %lf %lf %lf %lf %lf %lf %lf %lf", ticks, ticks + 1, ticks + 2, ticks +
		   3, ticks + 4, ticks + 5, ticks + 6, ticks + 7) == 8)
		for (int i = 0; i < 8; i++)
			*(i == 3 || i == 4 ? &counters.idle : &counters.busy) += ticks[i];

	for (char *rest = net, *line; (line = strsep(&rest, "\n"));)
		if (sscanf(line, " %16[^:]: %lf %*f %*f %*f %*f %*f %*f %*f %lf", name, &received,
			   &sent) == 3 && !is_virtual(name))
			counters.bytes += received + sent;

	return counters;
}

/* 0 for one that nobody could reach. IPv4 is best, and then that of the default route. */
static int rank_address(const struct ifaddrs *each, const char *routes, char *words)
{
	g_autofree char *route = g_strdup_printf("\n%s\t00000000\t", each->ifa_name);
	const struct sockaddr_in6 *six = (void *)each->ifa_addr;
	const struct sockaddr_in *four = (void *)each->ifa_addr;
	int rank = strstr(routes, route) ? 3 : is_virtual(each->ifa_name) ? 0 : 2;

	if (!four || !(each->ifa_flags & IFF_RUNNING) || each->ifa_flags & IFF_LOOPBACK)
		return 0;
	if (four->sin_family == AF_INET && inet_ntop(AF_INET, &four->sin_addr, words,
						     INET6_ADDRSTRLEN))
		return g_str_has_prefix(words, "169.254.") ? !!rank : 2 * rank;
	if (six->sin6_family == AF_INET6 && !IN6_IS_ADDR_LINKLOCAL(&six->sin6_addr) &&
	    inet_ntop(AF_INET6, &six->sin6_addr, words, INET6_ADDRSTRLEN))
		return rank;

	return 0;
}

static void add_address(GString *lines)
{
	char best[INET6_ADDRSTRLEN] = "No network", words[INET6_ADDRSTRLEN];
	g_autofree char *routes = read_file("/proc/net/route");
	struct ifaddrs *all = NULL;
	int best_rank = 0;

	getifaddrs(&all);
	for (const struct ifaddrs *each = all; each; each = each->ifa_next) {
		int rank = rank_address(each, routes, words);

		if (rank > best_rank)
			strcpy(best, words);
		best_rank = MAX(best_rank, rank);
	}
	freeifaddrs(all);
	g_string_append_printf(lines, "text %s\t", best);
}

static void add_uptime(GString *lines)
{
	int minutes = fmax(read_number("/proc/uptime"), 0) / 60;

	if (minutes >= 48 * 60)
		g_string_append_printf(lines, "up %d d\n", minutes / (24 * 60));
	else
		g_string_append_printf(lines, minutes >= 120 ? "up %d h\n" : "up %d min\n",
				       minutes >= 120 ? minutes / 60 : minutes);
}

/* With at most three digits, in powers of @step. */
static void add_amount(GString *lines, double amount, int step, const char *unit)
{
	const char *prefix = "kMGTP";

	for (amount /= step; amount >= 999.5 && prefix[1]; amount /= step)
		prefix++;
	if (isnan(amount))
		g_string_append(lines, "\t?\n");
	else
		g_string_append_printf(lines, "\t%.*f %c%s\n", amount < 9.95, amount, *prefix,
				       unit);
}

static void add_use(GString *lines, const char *name, double used, double available)
{
	g_string_append_printf(lines, "bar %.1f %s", 100 * used / (used + available), name);
	add_amount(lines, used, 1024, "B");
}

/* The root, and each other disk once. No disk of the network's, which could hang. */
static void add_disks(GString *lines)
{
	g_autoptr(GPtrArray) devices = g_ptr_array_new_with_free_func(g_free);
	FILE *mounts = setmntent("/proc/self/mounts", "re");
	const struct mntent *mount;
	struct statvfs disk;

	while (mounts && devices->len < MAX_DISKS && (mount = getmntent(mounts))) {
		g_autofree char *name = g_strdelimit(g_path_get_basename(mount->mnt_dir), "\n\r\t",
						     ' ');
		bool is_root = !strcmp(mount->mnt_dir, "/");

		if ((!is_root && (hasmntopt(mount, "ro") ||
				  g_str_has_prefix(mount->mnt_dir, "/boot") ||
				  (!g_str_has_prefix(mount->mnt_fsname, "/dev/") &&
				   strcmp(mount->mnt_type, "zfs")))) ||
		    g_ptr_array_find_with_equal_func(devices, mount->mnt_fsname, g_str_equal,
						     NULL) ||
		    statvfs(mount->mnt_dir, &disk) || !disk.f_blocks)
			continue;

		g_ptr_array_add(devices, g_strdup(mount->mnt_fsname));
		add_use(lines, is_root ? "Disk" : name, (double)(disk.f_blocks -
								 disk.f_bfree) * disk.f_frsize,
			(double)disk.f_bavail * disk.f_frsize);
	}
	if (mounts)
		endmntent(mounts);
}

static void add_cpu(GString *lines, const struct counters *before, const struct counters *after)
{
	g_autofree char *sensor = NULL;
	double busy = after->busy - before->busy, degrees;
	double percent = 100 * busy / (busy + after->idle - before->idle);

	sensor = find_sensor(WORDS("cpu_thermal", "coretemp", "k10temp"), "temp1_input");
	degrees = read_number(sensor ?: "/sys/class/thermal/thermal_zone0/temp") / 1000;
	g_string_append_printf(lines, "bar %.0f CPU\t", percent);
	if (!isnan(degrees))
		g_string_append_printf(lines, "%.0f °C\n", degrees);
	else
		g_string_append_printf(lines, isnan(percent) ? "?\n" : "%.0f %%\n", percent);
}

struct next_change ready_system(GString *lines)
{
	g_autofree char *alarm = find_sensor(WORDS("rpi_volt"), "in0_lcrit_alarm");
	g_autofree char *memory = read_file("/proc/meminfo"), *time = ready_time(true);
	double available = 1024 * number_after(memory, "MemAvailable:"), rate;
	char name[HOST_NAME_MAX + 1] = "";
	static struct counters before;
	struct counters after;

	if (!before.time) {
		before = count();
		g_usleep(FIRST_SPAN);
	}
	after = count();

	gethostname(name, sizeof(name) - 1);
	g_string_append_printf(lines, "title %s\t%s\n", name, time);
	if (read_number(alarm) > 0)
		g_string_append(lines, "title Under-voltage!\tCheck the supply\n");
	add_address(lines);
	add_uptime(lines);
	add_cpu(lines, &before, &after);
	add_use(lines, "Memory", 1024 * number_after(memory, "MemTotal:") - available, available);
	add_disks(lines);

	/* An interface that goes takes its count along. */
	rate = after.bytes < before.bytes ? NAN :
	       (after.bytes - before.bytes) * SECOND / (after.time - before.time);
	g_string_append_printf(lines, "graph %.0f Network", rate);
	add_amount(lines, rate, 1000, "B/s");
	before = after;

	return (struct next_change){ 2, -1 };
}
