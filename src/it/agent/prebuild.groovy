def jar = new File(localRepositoryPath, 'dev/galilean/galilean').listFiles().findAll { it.directory }.max { it.lastModified() }
def copy = new File(basedir, 'plain/my jars/galilean.jar')
copy.parentFile.mkdirs()
copy.bytes = new File(jar, "galilean-${jar.name}.jar").bytes
true
