package driftlab.store.folder

import driftlab.cli.Jar
import driftlab.cli.Shell
import spock.lang.Requires
import spock.lang.Shared
import spock.lang.Specification
import spock.lang.TempDir

import java.nio.file.Files
import java.nio.file.Path

/** The jar on a disk that acts as those of Windows, NFS and clusters do. */
@Requires({ os.linux && ['sh', '-c', 'command -v gcc'].execute().waitFor() == 0 })
class FileSystemsIT extends Specification {
    @Shared
    @TempDir
    Path libraries

    @TempDir
    Path home

    Shell shell

    def setupSpec() {
        def gcc = ['gcc', '-shared', '-fPIC', '-o', "$libraries/shim.so", 'src/test/resources/file-systems.c', '-ldl']
        assert gcc*.toString().execute().waitFor() == 0
    }

    def setup() {
        shell = new Shell(home)
        shell.script(Shell.USUAL + "\noutput { table 'paths' }")
    }

    def 'a table that is held open leaves the earlier result whole, and is named'() {
        given:
        def result = shell.run()
        result.resolve('paths.csv') << 'a note\n'
        def before = Shell.tracked(result)
        def held = [HELD_OPEN: "$result/summary.csv"]

        when:
        def blocked = run(held, '--seed', '2')

        then:
        blocked.code == 1
        blocked.output.contains("$result/summary.csv: this file cannot be replaced")
        !blocked.output.contains('kept as')
        Shell.tracked(result) == before

        when: 'it is let go of after a moment'
        def patient = run(held + [HELD_TRIES: 2], '--seed', '2')

        then:
        patient.code == 0
        Shell.tracked(result) == Shell.tracked(shell.run('unblocked', ['--seed', '2'])) +
                ['paths.kept-1.csv': before['paths.csv']]
    }

    def 'on NFS the real error shows, and a folder that was made in vain goes'() {
        given: 'a second experiment, whose folder is busy'
        home.resolve('study.groovy') << "experiment('f') { model 'ou'; derive b: a }"
        def other = ResultFolder.claim(home.resolve('results/f')) { }

        when:
        def refused = run(SILLY_RENAME: 1)

        then:
        refused.code == 1
        refused.output.contains('another run is writing here')
        !Files.exists(home.resolve('results/e'))

        cleanup:
        other.close()
    }

    def 'a second writer is refused though its lock is granted'() {
        given:
        def first = ResultFolder.claim(home.resolve('results/e')) { }

        when:
        def second = run(LOCAL_LOCKS: 1)

        then:
        second.code == 1
        second.output.contains('another run is writing here')
        !Files.exists(home.resolve('results/e/summary.csv'))

        cleanup:
        first.close()
    }

    private Jar run(Map habits, String... flags) {
        new Jar(home, ['run', 'study.groovy', '--out', home.resolve('results'), *flags],
                env: (habits + [LD_PRELOAD: "$libraries/shim.so"]).collectValues { it.toString() })
    }
}
