def tests = evaluate(new File(basedir, '../parent/as-named.groovy'))
assert tests.size() == 20

assert tests.find { it.@name == 'failsWithTheSqlState' }.error.text() =~ /SQL state +: 42S/

def request = tests.find { it.@name == 'failsWithItsRequest' }
assert request.failure.text() =~ /(?s)source +: OutputTest.java:\d+  web.perform.*output +:.*no price for tea.*Request URI = \/add.*Body = 7/
assert request.'system-out'.text().contains('no price for tea')
assert !new File(basedir, 'build.log').text.contains('noise of a passing test')
