def expected = ['A', 'B', 'C', 'D'].collectMany {
    ["com.acme.${it}Test#first exact throws=NoSuchMethodError message=none cause=none at=throw:1/1",
     "com.acme.${it}Test#second[~\"0\"] exact throws=ArithmeticException message=\"/ by zero\" cause=none at=assertEquals:1/1"]*.toString()
}
assert new File(basedir, 'src/test/resources/galilean-expected-failures.txt').readLines() == expected
assert new File(basedir, 'src/test/unshared-forks.txt').readLines() == expected

def files = []
new File(basedir, 'src').eachFileRecurse(groovy.io.FileType.FILES) { files << it.name }
assert files.sort() == ['Contract.java', 'galilean-expected-failures.txt', 'unshared-forks.txt']

def builds = new File(basedir, 'build.log').text.split('BUILD SUCCESS')
assert builds[0].count('Galilean: ') in 1..2 : 'one summary for each fork that got a class'
assert builds[1].count('Galilean: 2 expected failures') == 4
assert builds[3].count('Galilean: 8 expected failures') == 1
assert builds[3].contains('Tests run: 12, Failures: 0, Errors: 0, Skipped: 8')
assert !builds.any { it.contains('Galilean WARNING') }
assert builds[4].contains('Galilean ERROR: Setting galilean.isolation.thread=fail: there is no such setting.')
