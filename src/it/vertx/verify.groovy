def tests = evaluate(new File(basedir, '../parent/as-named.groovy'))
assert tests.size() == 34

assert tests.findAll { it.@name == 'failsAsTheStepIsRefused' }.count { it.error.text().contains('takes a VertxTestContext') } == 2
