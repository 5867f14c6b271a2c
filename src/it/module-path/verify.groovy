def log = new File(basedir, 'build.log').text
assert log.contains('Tests run: 5, Failures: 0, Errors: 1, Skipped: 1')
assert log.contains('described by : a service')
assert log.count('Galilean: 1 expected failure') == 1
