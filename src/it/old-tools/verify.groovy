def builds = new File(basedir, 'build.log').text.split('Scanning for projects')
assert builds[1].contains('Galilean: 2 expected failures')
assert builds[2].contains('a JUnit launcher from before release 1.8')
