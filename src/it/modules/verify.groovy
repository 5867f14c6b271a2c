def list = { module -> new File(basedir, "$module/src/test/resources/galilean-expected-failures.txt").readLines() }
assert list('core') == ['com.acme.*']
assert list('web') == ['com.acme.WebTest#broken exact throws=IllegalStateException message="web" cause=none at=throw:1/1']

def builds = new File(basedir, 'build.log').text.split('BUILD (SUCCESS|FAILURE)')
assert builds[0].count("is another module's, and was not applied") == 1
assert builds[2].count('Galilean: 1 expected failure') == 2 && !builds[2].contains('Galilean WARNING')
