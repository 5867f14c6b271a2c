def tests = evaluate(new File(basedir, '../parent/as-named.groovy'))
assert tests.size() == 14
