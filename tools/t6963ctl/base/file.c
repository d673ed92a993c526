// SPDX-License-Identifier: GPL-2.0-only
/*
 * Writing whole files, so that neither a reader nor a full disk meets half of one.
 */

#include <linux/magic.h>
#include <sys/vfs.h>
#include <sys/xattr.h>

#include "base.h"

/* Writes a temporary file, and renames it to @path. Without @like, the umask decides the mode. */
static bool put(const char *path, const char *bytes, size_t size, const struct stat *like,
		GFileSetContentsFlags flags)
{
	g_autoptr(GError) error = NULL;
	mode_t mask = umask(0);

	/* With SIGXFSZ ignored, a limit on file sizes is an error like a full disk. */
	signal(SIGXFSZ, SIG_IGN);
	g_file_set_contents_full(path, bytes, size, G_FILE_SET_CONTENTS_CONSISTENT | flags,
				 like ? like->st_mode & 0777 : 0666 & ~mask, &error);
	umask(mask);

	return !error || fail("%s", error->message);
}

bool file_replace(const char *path, const char *text, const struct stat *like)
{
	if (!put(path, text, strlen(text), like, G_FILE_SET_CONTENTS_DURABLE))
		return false;

	/* FAT has no owners, and fails with EPERM. */
	if (lchown(path, like->st_uid, like->st_gid) && errno != EPERM)
		warn("%s", path);

	return true;
}

/*
 * Where the links at @path lead, for g_free(). NULL if a new file cannot be put there: the
 * folder is not writable, or is in /proc, whose links stand for descriptors such as /dev/stdout.
 */
static char *follow_links(const char *path)
{
	g_autofree char *folder = g_path_get_dirname(path), *link = g_file_read_link(path, NULL);
	g_autofree char *next = NULL;
	struct statfs info;

	if (statfs(folder, &info) || info.f_type == PROC_SUPER_MAGIC)
		return NULL;
	if (!link)
		return access(folder, W_OK) ? NULL : g_strdup(path);
	next = g_build_filename(g_path_is_absolute(link) ? "/" : folder, link, NULL);

	return follow_links(next);
}

/* A new file would lose the old one's hard links and ACL, and would evade its write protection. */
static bool is_replaceable(const char *path, const struct stat *old)
{
	return S_ISREG(old->st_mode) && old->st_nlink == 1 && !access(path, W_OK) &&
	       getxattr(path, "system.posix_acl_access", NULL, 0) < 0;
}

static bool write_stream(FILE *file, const char *name, const char *bytes, size_t size)
{
	if (isatty(fileno(file)))
		return fail("%s is a terminal: name a file, or pipe the picture on", name);

	return (fwrite(bytes, 1, size, file) == size && !fflush(file)) || fail_with_errno(name);
}

/* Reserves the room first, and truncates last. A FIFO or a device refuses both, harmlessly. */
static bool overwrite(const char *path, const char *bytes, size_t size)
{
	int fd = open(path, O_WRONLY | O_CREAT | O_CLOEXEC, 0666);
	FILE *file = fd < 0 ? NULL : fdopen(fd, "w");
	bool written;

	if (!file)
		return fail_with_errno(path);

	if (fallocate(fd, FALLOC_FL_KEEP_SIZE, 0, size) && (errno == ENOSPC || errno == EDQUOT))
		written = fail_with_errno(path);
	else
		written = write_stream(file, path, bytes, size);
	if (written && ftruncate(fd, size) && errno != EINVAL)
		written = fail_with_errno(path);

	return fclose(file) ? fail_with_errno(path) : written;
}

bool file_save(const char *path, const char *bytes, size_t size)
{
	g_autofree char *target = NULL, *folder = NULL, *draft = NULL;
	struct stat old;
	bool exists = !stat(path, &old);

	if (exists ? is_replaceable(path, &old) : errno == ENOENT)
		target = follow_links(path);
	if (!strcmp(path, "-"))
		return write_stream(stdout, "standard output", bytes, size);
	if (!target)
		return overwrite(path, bytes, size);

	/* GLib syncs unless the name is new, and a sync for each picture would wear an SD card. */
	folder = g_path_get_dirname(target);
	draft = g_strdup_printf("%s/.t6963ctl-%08x", folder, g_random_int());
	if (!put(draft, bytes, size, exists ? &old : NULL, G_FILE_SET_CONTENTS_ONLY_EXISTING))
		return fail("cannot write %s: %s", path, failure());
	if ((!exists || !lchown(draft, old.st_uid, old.st_gid)) && !rename(draft, target))
		return true;

	/* The file is another user's, or a mount point, so write it in place. */
	unlink(draft);

	return overwrite(path, bytes, size);
}
