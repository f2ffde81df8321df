package driftlab.release

import spock.lang.Specification

import java.nio.file.Path

/** The files under released/ were written by the release that their folder names. They never follow later edits. */
class ReleaseSpec extends Specification {
    static final List<File> RELEASES = new File('src/test/resources/released').listFiles().sort()

    def 'programs that were compiled against #release.name still link'() {
        given:
        def released = new File(release, 'signatures.txt').readLines()

        expect:
        released.size() > 300
        released - PublicSignatures.all() == []

        where:
        release << RELEASES
    }

    def '#script of #release.name still runs, and its tables keep their columns'() {
        expect:
        headers - ReleasedTables.headers(Path.of(release.path, 'examples', script)) == []

        where:
        [release, script, headers] << RELEASES.collectMany { folder ->
            new File(folder, 'headers.txt').readLines()*.split(' ', 2).groupBy { it[0] }
                    .collect { name, lines -> [folder, name, lines.collect { it[1] }] }
        }
    }
}
