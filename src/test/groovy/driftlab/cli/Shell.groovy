package driftlab.cli

import java.nio.file.Files
import java.nio.file.Path

/** Gives commands as a user would, in this JVM, on scripts in a folder of its own. */
class Shell {
    /** The Ornstein-Uhlenbeck process: at time t its mean is exp(-a t), and its variance tends to s**2 / (2 a). */
    static final String MODEL = '''model('ou') {
    parameters a: 1, s: 0.5
    state 'x', initial: 1
    drift x: -a * x
    noise on: x, intensity: s
}
'''
    static final String USUAL = '''sweep a: [1, 2, 3]
paths 200
time until: 1, step: 0.02
measure end: last(x)'''

    final Path home
    int code
    String out
    String err

    Shell(Path home) {
        this.home = home
    }

    Shell call(Object... args) {
        def (printed, told) = [new StringWriter(), new StringWriter()]
        code = Commands.execute(args*.toString() as String[],
                new Terminal(new PrintWriter(printed), new PrintWriter(told), false))
        (out, err) = [printed, told]*.toString()
        assert !err.contains('\tat '), err
        this
    }

    @Override
    String toString() {
        "exit code $code\n$out$err"
    }

    Path write(String name, String text) {
        Path file = home.resolve(name)
        Files.createDirectories(file.parent)
        Files.writeString(file, text)
    }

    /** Writes study.groovy, with one experiment 'e' on the model above. */
    Path script(String lines = USUAL) {
        write('models/ou.groovy', MODEL)
        write('study.groovy', "include 'models/ou.groovy'\nexperiment('e') {\nmodel 'ou'\n$lines\n}\n")
    }

    /** Runs study.groovy, and returns the result folder. */
    Path run(String into = 'results', List flags = []) {
        call('run', home.resolve('study.groovy'), '--out', home.resolve(into), *flags)
        home.resolve(into).resolve('e')
    }

    static void edit(Path file, String from, String to) {
        String text = Files.readString(file)
        assert text.contains(from)
        Files.writeString(file, text.replace(from, to))
    }

    /** The content of each file that git would track. */
    static Map<String, String> tracked(Path folder) {
        Files.walk(folder).withCloseable { it.toList() }
                .findAll { Files.isRegularFile(it) }
                .collectEntries { [folder.relativize(it).join('/'), Files.readAllBytes(it).sha256()] }
                .findAll { name, hash -> !name.contains('.driftlab/') && !name.endsWith('last-run.yaml') }
                .sort()
    }

    /** The rows of a table that needs no quotes. */
    static List<Map<String, String>> rows(Path table) {
        def lines = Files.readAllLines(table)*.split(',', -1)
        lines.tail().collect { [lines.head(), it].transpose().collectEntries() }
    }

    static Path copy(Path from, Path to) {
        Files.walk(from).withCloseable { all -> all.forEach { Files.copy(it, to.resolve(from.relativize(it))) } }
        to
    }
}
