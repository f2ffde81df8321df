package driftlab.release

/** The frozen example scripts of each release, and the headers of the tables that they gave. */
class ReleasedExamples {
    static final List<File> RELEASES = new File('src/test/resources/released').listFiles().sort()

    /** As 'paper/lemmas.groovy'. */
    static List<String> scripts(File release) {
        ['', 'paper/'].collectMany { folder ->
            new File(release, "examples/$folder").list().findAll { it.endsWith('.groovy') }.collect { folder + it }
        }.sort()
    }

    /** By table, as 'call/summary.csv'. */
    static Map<String, String> headers(File release, String script) {
        new File(release, 'headers.txt').readLines()*.split(/:? /, 3).findAll { it[0] == script }
                .collectEntries { [it[1], it[2]] }
    }

    /** Today's example stands in for a frozen one, and saves its run, only while all that they read is the same. */
    static File toRun(File release, String script) {
        def read = [script] + ['models', 'data'].collectMany { folder ->
            new File(release, "examples/$folder").list().collect { "$folder/$it" }
        }
        boolean same = read.every { String name ->
            new File('dsl-examples', name).with { it.exists() && it.bytes == new File(release, "examples/$name").bytes }
        }
        same ? new File('dsl-examples', script) : new File(release, "examples/$script")
    }

    /** The headers that each script which is to be run must give. */
    static Map<File, Map<String, String>> expectations() {
        Map<File, Map<String, String>> all = [:]
        RELEASES.each { release ->
            scripts(release).each { all.computeIfAbsent(toRun(release, it)) { [:] }.putAll(headers(release, it)) }
        }
        all
    }
}
