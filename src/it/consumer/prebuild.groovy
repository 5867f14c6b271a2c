// A folder where recording needs its temporary file: a target that cannot be written, even for root.
assert new File(basedir, '.blocked.txt.tmp/in-the-way').mkdirs()
