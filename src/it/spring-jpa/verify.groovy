def lines = new File(basedir, 'src/test/resources/galilean-expected-failures.txt').readLines()
assert lines.size() == 7
assert lines.every { it.length() < 400 && !it.contains('=any') }
assert lines.count { it.contains(' cause=NoSuchBeanDefinitionException ') && it.contains('Reminders$Mailer') } == 3
assert lines.count { it.contains('BORN') } == 4

def log = new File(basedir, 'build.log').text
assert log.split('BUILD SUCCESS').take(2).every { it.contains('Tests run: 8, Failures: 0, Errors: 0, Skipped: 7') }
assert new String(new File(basedir, 'target/classes/com/acme/Pet.class').bytes, 'ISO-8859-1').contains('colour')

def swapped = log.split('BUILD (SUCCESS|FAILURE)')[2]
assert swapped.contains('Tests run: 3, Failures: 0, Errors: 3, Skipped: 0')
assert swapped.count('now    : cause=IllegalStateException cause-message="no mail server"') >= 3

def lazy = log.substring(log.indexOf('Running com.acme.VisitsCheck'))
assert lazy.count('statements for the details: 0') == 3
assert lazy =~ /visit\.id += 2/
assert lazy =~ /previous += .*not loaded/
assert lazy =~ /later += .*not loaded/
assert log =~ /Tests run: 2, Failures: 0, Errors: 0, Skipped: 0.* com.acme.ReferenceDataCheck/
