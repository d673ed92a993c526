# shellcheck shell=sh
# The files that render, grab, --output and setup's sheet write.

mkdir saving
cd saving || exit
pbmmake -gray 240 128 >new.pbm

save()
{
	t6963ctl render --format pbm new.pbm "$@"
}

# The reader has the file open, and reads on after the next picture has been saved.
reader_sees_one_picture()
{
	pbmmake -black 240 128 | tee old.pbm >read.pbm
	# shellcheck disable=SC2094 # that is the test
	{ dd bs=1000 count=1 status=none && save read.pbm && cat; } <read.pbm >seen.pbm &&
		cmp old.pbm seen.pbm && cmp new.pbm read.pbm
}

follows_links()
{
	mkdir far && ln -s target far/link && ln -s far/link link && save link &&
		before=$(stat -c %i far/target) && save link &&
		[ -L link ] && [ -L far/link ] && cmp new.pbm far/target &&
		[ "$(stat -c %i far/target)" != "$before" ]
}

keeps_hard_links()
{
	seq 9999 >one && ln one other && save one && cmp new.pbm other
}

keeps_mode()
{
	(umask 027 && save mode) && [ "$(stat -c %a mode)" = 640 ] && chmod 664 mode &&
		(umask 077 && save mode) && [ "$(stat -c %a mode)" = 664 ]
}

feeds_fifo()
{
	mkfifo fifo && { save fifo & } && timeout 10 cmp new.pbm fifo && [ -p fifo ]
}

keeps_descriptor()
{
	: >redirected && before=$(stat -c %i redirected) && save /dev/stdout >redirected &&
		cmp new.pbm redirected && [ "$(stat -c %i redirected)" = "$before" ] &&
		save /dev/stdout | cmp new.pbm
}

# In a user namespace with no mapping, even root has to obey the modes.
obeys_modes()
{
	mkdir closed && : >closed/file && chmod 555 closed && echo old >locked && chmod 444 locked &&
		unshare -U t6963ctl render -f pbm new.pbm closed/file && chmod 755 closed &&
		cmp new.pbm closed/file &&
		fails 1 'Permission denied' unshare -U t6963ctl render -f pbm new.pbm locked &&
		grep -x old locked
}

# full_disk_keeps NAME PREPARATION ARGUMENT...: the file NAME, and leaves no other.
full_disk_keeps()
{
	mkdir -p disk
	# shellcheck disable=SC2016 # for the inner shell
	unshare -rm sh -ec 'file=disk/$1 preparation=$2; shift 2
		mount -t tmpfs -o size=16k none disk
		echo old >"$file"
		eval "$preparation"
		cat /dev/zero >disk/filler || before=$(ls -A disk)
		t6963ctl "$@" 2>message && exit 1
		grep "$file.*No space left" message
		[ "$(cat "$file")" = old ] && [ "$(ls -A disk)" = "$before" ]' sh "$@"
}

check "a reader never sees parts of two pictures" reader_sees_one_picture
check "saving follows links, also to a file that is not there yet" follows_links
check "saving keeps hard links" keeps_hard_links
check "saving keeps the mode, and a new file obeys the umask" keeps_mode
check "saving feeds a FIFO" feeds_fifo
check "/dev/stdout is written, not replaced" keeps_descriptor
check "a folder need not be writable, but the file must" obeys_modes
ln -s circle circle
check "a circle of links" fails 1 'Too many levels' t6963ctl render -f pbm new.pbm circle
check "a full disk keeps the picture" full_disk_keeps a.pbm : text --size 640x256 -o disk/a.pbm Hi
check "also one that is written in place" full_disk_keeps a.pbm 'ln disk/a.pbm disk/b' \
	render --size 640x256 new.pbm disk/a.pbm
: >config.txt
check "a full disk keeps the sheet" full_disk_keeps a.html : \
	setup --config config.txt --yes --sheet disk/a.html
cd ..
