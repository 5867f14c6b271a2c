import groovy.xml.XmlSlurper

def cases = { name -> new XmlSlurper().parse(new File(basedir, "target/surefire-reports/TEST-com.acme.OrderTest${name}.xml")).testcase }
def status = { it.failure.size() ? 'failure' : it.error.size() ? 'error' : it.skipped.size() ? 'skipped' : 'passed' }
def named = { all, name -> all.find { it.@name.text().startsWith(name) } }

for (run in ['', '-rerun']) {
    assert cases(run).collectEntries { [it.@name.text().replaceAll(/\(.*/, ''), status(it)] } == [
        hasSetup: 'passed', lacksSetup: 'passed', releasedTheEarlierTest: 'passed', runsWithoutAssertJ: 'passed', rejects: 'passed',
        parsesBom: 'skipped', sumsItems: 'failure', placesOrder: 'error', counts: 'failure']
}

def plain = named(cases(''), 'placesOrder').error
assert plain.@type.text() == 'com.acme.OrderTest$ApiException'
assert plain.text() =~ /Suppressed: Failure details\s+source +: OrderTest.java:\d+ .*\s+body +: .*"token": "\*\*\*".*\s+status +: 400\s+arguments : \[42, "EUR"]/
assert named(cases('-rerun'), 'placesOrder').error.@message.text() =~ /status +: 400/
assert named(cases('-rerun'), 'sumsItems').rerunFailure.size() == 2

def log = new File(basedir, 'build.log').text
assert log.count('Galilean: 1 fixed failure, 1 expected failure') == 2 : 'one summary in each build, also with reruns'
assert log.contains('1 x BOM is not stripped [PARSER-12]')
assert !log.contains('"abc"') && !log.contains('Galilean WARNING')
assert log.contains('Unexpected pass: 2 cases passed and none failed')
assert log.contains('blocked.txt: nothing was recorded')
