// SPDX-License-Identifier: GPL-2.0-only
/* Draw a border and a diagonal: frame /dev/t6963c/fb */

#include <err.h>
#include <fcntl.h>
#include <linux/fb.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/mman.h>
#include <unistd.h>

int main(int argc, char **argv)
{
	const char *path = argc > 1 ? argv[1] : "/dev/t6963c/fb";
	struct fb_fix_screeninfo fix;
	struct fb_var_screeninfo var;
	int fd = open(path, O_RDWR);
	unsigned char *dots;

	if (fd < 0 || ioctl(fd, FBIOGET_FSCREENINFO, &fix) || ioctl(fd, FBIOGET_VSCREENINFO, &var))
		err(1, "%s", path);
	if (var.bits_per_pixel != 1)
		errx(1, "%s is not at 1 bpp", path);

	dots = mmap(NULL, fix.smem_len, PROT_READ | PROT_WRITE, MAP_SHARED, fd, 0);
	if (dots == MAP_FAILED)
		err(1, "mmap");

	memset(dots, 0, fix.smem_len);
	for (unsigned int y = 0; y < var.yres; y++)
		for (unsigned int x = 0; x < var.xres; x++)
			if (!x || !y || x == var.xres - 1 || y == var.yres - 1 || x == y)
				dots[y * fix.line_length + x / 8] |= 1 << x % 8;

	/* Optional: wait for the glass, and hear of a dead panel. */
	if (fsync(fd))
		err(1, "fsync");

	return 0;
}
