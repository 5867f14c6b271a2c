def warnings = new File(basedir, 'build.log').readLines().findAll { it.contains('Galilean WARNING') }
assert warnings.size() == 3
assert warnings[0] =~ /@ExpectedException had no effect.*: com.acme.AnnotatedPropertyTest#expecting$/
assert warnings[1] =~ /@ExpectedFailure had no effect.*: com.acme.AnnotatedFourTest#marked$/
assert warnings[2] =~ /@ReleaseFields had no effect.*: com.acme.AnnotatedRulesTest.*RULE$/
