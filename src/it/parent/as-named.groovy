import groovy.xml.XmlSlurper

// Checks the runs of a framework's project: each test has the result that its name starts with.
def results = [passes: 'passed', aborts: 'skipped', fails: 'failed']
def tests = []
new File(basedir, 'target/surefire-reports').eachFileMatch(~/TEST-.*\.xml/) { tests.addAll(new XmlSlurper().parse(it).testcase.list()) }
for (test in tests) {
    def name = test.@name.text()
    def result = test.failure.size() + test.error.size() ? 'failed' : test.skipped.size() ? 'skipped' : 'passed'
    assert result == results.find { name.startsWith(it.key) }?.value : "${test.@classname}#$name: ${test.text()}"
    if (name.startsWith('failsWithDetails')) {
        assert test.error.text().count('Failure details') == 1 && test.error.text() =~ /context +: the context\s+hook +: ran/
    }
}
assert !new File(basedir, 'build.log').text.contains('Galilean WARNING')
tests
