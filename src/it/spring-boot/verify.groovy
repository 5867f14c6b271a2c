def tests = evaluate(new File(basedir, '../parent/as-named.groovy'))
assert tests.size() == 18

assert tests.find { it.@name == 'failsWithTheSqlState' }.error.text() =~ /SQL state +: 42S/
