def logs = { name -> new File(basedir, "target/$name").listFiles()*.readLines() }

assert logs('forks').collect { it - 'call' - 'plain' } == [['start', 'stop'], ['start', 'stop']]
assert logs('forks').every { (it - 'plain').first() == 'start' && it.last() == 'stop' }
assert logs('forks').flatten().count('call') == 8 : 'four classes, each with a rerun'
assert logs('none') == [['plain']]
assert logs('stuck') == [['start', 'stop']]

def log = new File(basedir, 'build.log').text
assert log.contains('Flakes: 4')
assert log.contains('Galilean WARNING: Closing the result of StuckCheck.stuck() failed') && log.contains('it is stuck')
