def tests = evaluate(new File(basedir, '../parent/as-named.groovy'))
assert tests.size() == 36

assert tests.find { it.@name == 'failsWithValues' }.failure.text() =~ /till.add\(7\) += 7\s+limit += 9/
assert tests.find { it.@name == 'failsWithTheRemedy' }.error.text().contains("write @Galilean before")
assert new File(basedir, 'target/list.txt').readLines().collect { it.split(' ')[0] } == ['com.acme.RecordedTest#abortsAsItIsRecorded']
assert new File(basedir, 'build.log').text.count('1 fixed failure, 6 expected failures') == 1 : 'one summary for both copies'
