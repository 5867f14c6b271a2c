def (surefire, failsafe, plain, without, command, off) = new File(basedir, 'build.log').text.split('options: ').drop(1)
def options = { it.readLines()[0] }

assert options(surefire) =~ /jacoco.*-Dfrom=pom, -javaagent:.*galilean/
assert options(failsafe) =~ /jacoco.*, -javaagent:.*galilean/
assert options(plain) =~ /^\[-javaagent:.*my jars.galilean.jar]/
assert options(command) =~ /^\[-Dfrom=command, -javaagent:/
assert [surefire, failsafe, plain, command].every { it.count('limit = 300') == 1 }
assert [without, off].every { options(it) == '[]' && !it.contains('limit = 300') }
