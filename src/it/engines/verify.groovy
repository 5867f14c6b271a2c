def builds = new File(basedir, 'build.log').text.split('BUILD (SUCCESS|FAILURE)')
assert builds[0].count('Galilean ERROR') == 3
assert builds[0] =~ /ERROR: @ExpectedException on com.acme.AnnotatedPropertyTest#expecting: only Jupiter/
assert builds[0] =~ /ERROR: @ExpectedFailure on com.acme.AnnotatedFourTest#marked: only Jupiter/
assert builds[0] =~ /ERROR: @ReleaseFields on com.acme.AnnotatedRulesTest.*RULE: only Jupiter/

assert new File(basedir, 'known.txt').readLines().findAll { it.contains(' throws=') }.collect { it.replaceFirst(' exact throws=.*', '') }.sort() == [
    '"features/cart.feature"#"Paying in <code>"[~"Examples"][~"Example #1.2: Paying in JPY"]',
    '"features/cart.feature"#Paying[2]',
    'com.acme.ShopFourTest[~"[JPY]"]#rate',
    'com.acme.ShopPropertyTest#sums',
    'com.acme.ShopRulesTest#RULE',
    'com.acme.ShopSpockTest#"taxes a cart"[~"taxes a cart [code: JPY, cents: 5]"]']

def counts = { build -> (build =~ /(?m)Tests run: \d+, Failures: (\d+), Errors: (\d+), Skipped: (\d+)(.*)$/)[-1].with { [(it[1] as int) + (it[2] as int), it[3] as int, it[4].contains('Flakes')] } }
assert builds[1..2].every { counts(it) == [0, 9, false] }
assert counts(builds[3]) == [6, 3, false] && builds[3].contains('6 changed failures')
assert counts(builds[4]) == [6, 3, false] && builds[4].contains('6 fixed failures, 3 lines that skip tests')
assert !builds[1..4].any { it.contains('Galilean WARNING') || it.contains('no longer exist') }
// Both prune while the example with a line is left out, and another of its outline runs.
assert builds[5..6].every { it =~ /Tests run: [1-9]/ && !it.contains('no longer exist') }
