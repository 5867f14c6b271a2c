assert new File(basedir, 'src/test/resources/galilean-expected-failures.txt').readLines()*.replaceFirst(' message=.* at=', ' at=') == [
    'com.acme.InlineTest#failsInItsLambda exact throws=AssertionFailedError at=assertEquals:1/1',
    'com.acme.InlineTest#failsInTheFunction exact throws=IllegalStateException at=checkOut:2/2',
    'com.acme.ParserTest#"is recorded -- with #signs" exact throws=IllegalStateException at=throw:1/2',
    'com.acme.ParserTest#"is recorded in a lambda" exact throws=AssertionFailedError at=assertEquals:3/3',
    '"com.acme.ParserTest$leap years"#"are recorded too" exact throws=AssertionFailedError at=assertEquals:1/1']

def builds = new File(basedir, 'build.log').text.split('BUILD SUCCESS').take(2)
assert builds.every { it.contains('Tests run: 13, Failures: 0, Errors: 0, Skipped: 6') && it.contains('Galilean: 6 expected failures') }
assert builds.every { it.contains('InternalTest.forgotten() returns a Function0<Unit> that nobody takes') }
assert builds.every { it.contains('at InlineTest.failsInTheFunction(InlineTest.kt:17)') }
assert !builds[1].contains('no longer exist')

assert new File(basedir, 'build.log').text =~ /attempts +: 3\s+item +: Item\(name=tea, password=\*\*\*\)\s+order +: OrderId\(number=7\)\s+wait +: 2s/
assert new File(basedir, 'build.log').text =~ /source +: DetailsTest.kt:\d+  fun fails\(\): Unit = throw Busy/
assert new File(basedir, 'build.log').text =~ /values +:\s+least += 5\s+item += Item\(name=tea, password=\*\*\*\)\s+item.name += "tea"/
assert new File(basedir, 'build.log').text.contains('@KnownBug on AliasCheck.isOverdue(): it expired after 2020-01-01')
