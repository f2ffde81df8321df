package driftlab.cli

import spock.lang.Requires
import spock.lang.Specification
import spock.lang.TempDir

import java.nio.file.Files
import java.nio.file.Path

/** Real processes, broken at random points of their work. */
@Requires({ os.linux })
class KillIT extends Specification {
    static final List<String> RUN = ['run', 'study.groovy', '--threads', '1']

    /** The scalar kernel works at an even pace from its first block. */
    static final String STEADY = '-Ddriftlab.kernel=scalar'

    @TempDir
    Path home

    def 'after a full disk, a signal and kill -9 of either process, the run ends with the bytes of an unbroken one'() {
        given:
        def shell = new Shell(home)
        shell.script('''sweep a: [1, 2, 3]
paths 20_000
time until: 1, step: 0.002
measure end: last(x)
record x, every: 0.25, keep: 1
derive middle: quantile(end, 0.5)
output { table 'paths' }''')
        def result = shell.run('results', ['--paths', '10'])
        def earlier = Shell.tracked(result)
        journals(result)*.delete()
        def random = new Random(1)

        when: 'no file may grow past 50 kB'
        def full = new Jar(home, RUN, through: ['sh', '-c', 'ulimit -f 100; exec "$@"', 'sh'],
                jvm: [STEADY])

        then:
        full.code == 1
        full.output.contains('could not be read or written')
        !full.output.contains('\tat ')
        Shell.tracked(result) == earlier

        when:
        def (stopped, first) = underWay(result, random)
        signal(first, 'STOP')
        def second = shell.run()
        signal(first, 'CONT')
        stopped.process.destroy()

        then:
        second == result
        shell.code == 1
        shell.err.contains('another run is writing here')
        stopped.code == 128 + 15
        stopped.output.contains('Stopped.')
        !first.alive

        when:
        def (launcher, orphan) = underWay(result, random)
        launcher.process.destroyForcibly()

        then:
        eventually { !isRunning(orphan) }
        Shell.tracked(result) == earlier

        when:
        def (parent, victim) = underWay(result, random)
        victim.destroyForcibly()

        then:
        parent.code == 128 + 9
        Shell.tracked(result) == earlier

        when:
        def last = new Jar(home, ['run', 'study.groovy'])

        then:
        last.code == 0
        last.output.contains('Resuming: ')
        Shell.tracked(result) == Shell.tracked(shell.run('unbroken'))
    }

    /** Starts a run, and gives it and its second JVM once the journal has grown by a random amount. */
    private List underWay(Path result, Random random) {
        long goal = journals(result).sum(0) { it.length() } + 10_000 + random.nextInt(30_000)
        def jar = new Jar(home, RUN, jvm: [STEADY])
        assert eventually { journals(result).sum(0) { it.length() } > goal || !jar.process.alive }
        assert jar.process.alive
        [jar, jar.child]
    }

    private static void signal(ProcessHandle process, String name) {
        assert ['sh', '-c', "kill -$name ${process.pid()}"].execute().waitFor() == 0
    }

    private static List<File> journals(Path result) {
        result.resolve('.driftlab').toFile().listFiles().findAll { it.name.startsWith('journal') }
    }

    /** An orphan that has ended stays listed until some process reaps it. */
    private static boolean isRunning(ProcessHandle process) {
        try {
            !Files.readString(Path.of("/proc/${process.pid()}/stat")).contains(') Z ')
        } catch (IOException ignored) {
            false
        }
    }

    private static boolean eventually(Closure<Boolean> condition) {
        (1..20_000).any {
            sleep(3)
            condition()
        }
    }
}
