def tests = evaluate(new File(basedir, '../parent/as-named.groovy'))
assert tests.size() == 20

assert tests.find { it.@name == 'failsWithTheSqlState' }.error.text() =~ /SQL state +: 42S/

def request = tests.find { it.@name == 'failsWithItsRequest' }
assert request.failure.text() =~ /(?s)source +: OutputTest.java:\d+  web.perform.*output +:.*no price for tea.*Request URI = \/add.*Body = 7/
assert request.'system-out'.text().contains('no price for tea')
assert !new File(basedir, 'build.log').text.contains('noise of a passing test')

def (first, recording, changed) = new File(basedir, 'build.log').text.split('Scanning for projects').drop(1)
assert recording.contains('Galilean: 3 expected failures, from 1 cause') && recording.contains('3 x IllegalStateException: no rate for NO')
assert new File(basedir, 'target/list.txt').readLines().count { it.contains(' server=IllegalStateException server-message="no rate for NO"') } == 3
assert changed.contains('Tests run: 3, Failures: 3') && changed.contains('3 x NullPointerException')
assert (changed =~ /server +:\s+NullPointerException.*\s+at com.acme.Prices.rate\(/).count == 3
