def log = new File(basedir, 'build.log').text
assert log.contains('Tests run: 7, Failures: 1, Errors: 1, Skipped: 1')
assert log.contains('described by : a service')
assert log.count('Galilean: 1 expected failure') == 1
assert log.contains('1 x static RateTest.rate, replaced by com.acme.tests.RateTest#changesTheRate')
assert log.readLines().any { it.endsWith('because these modules do not open their packages to JUnit: com.acme') }
assert log.contains('RateTest#changesTheRate breaks com.acme.tests.RateTest#readsTheRate')
assert log =~ /values +: rate = 0/
