package driftlab.release

import spock.lang.Specification

/** The files under released/ were written by the release that their folder names. They never follow later edits. */
class ReleaseSpec extends Specification {
    def 'programs that were compiled against #release.name still link'() {
        given:
        def released = new File(release, 'signatures.txt').readLines()

        expect:
        released.size() > 300
        released - PublicSignatures.all() == []

        where:
        release << ReleasedExamples.RELEASES
    }

    def 'every script of #release.name has its headers written down, for ExamplesSpec to hold it to'() {
        expect:
        ReleasedExamples.scripts(release).findAll { ReleasedExamples.headers(release, it).isEmpty() } == []

        where:
        release << ReleasedExamples.RELEASES
    }
}
