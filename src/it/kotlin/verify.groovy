assert new File(basedir, 'src/test/resources/galilean-expected-failures.txt').readLines()*.replaceFirst(' message=.* at=', ' at=') == [
    'com.acme.ParserTest#"is recorded -- with #signs" exact throws=java.lang.IllegalStateException at=throw',
    'com.acme.ParserTest#"is recorded in a lambda" exact throws=org.opentest4j.AssertionFailedError at=assertEquals:3',
    '"com.acme.ParserTest$leap years"#"are recorded too" exact throws=org.opentest4j.AssertionFailedError at=assertEquals']

def builds = new File(basedir, 'build.log').text.split('BUILD SUCCESS').take(2)
assert builds.every { it.contains('Tests run: 11, Failures: 0, Errors: 0, Skipped: 4') && it.contains('Galilean: 4 expected failures') }
assert builds.every { it.contains('InternalTest.forgotten() returns a Function0<Unit> that nobody takes') }
assert !builds[1].contains('no longer exist')

assert new File(basedir, 'build.log').text =~ /attempts +: 3\s+item +: Item\(name=tea, password=\*\*\*\s+order +: OrderId\(number=7\)\s+wait +: 2s/
