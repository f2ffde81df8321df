package driftlab.cli

import spock.lang.Requires
import spock.lang.Specification
import spock.lang.TempDir

import java.nio.file.Files
import java.nio.file.Path
import java.util.zip.ZipFile

class JarIT extends Specification {
    @TempDir
    Path home

    def 'the jar runs the main job from any folder, and the scalar kernel gives the same bytes'() {
        given:
        new Shell(home)('init', home)
        def run = ['run', 'fundamental-diagram.groovy', '--paths', '2']
        def (usual, scalar) = ['results', 'scalar'].collect { home.resolve("$it/fundamental-diagram") }

        when:
        def first = new Jar(home, run)

        then:
        first.code == 0
        first.output.startsWith('fundamental-diagram: 150 points')
        !first.output.contains('WARNING')
        usual.resolve('last-run.yaml').text.contains('vector')

        when: 'options come from the environment, and the classes from the archive'
        def second = new Jar(home, run + ['--out', 'scalar'], env: [JAVA_TOOL_OPTIONS: '-Ddriftlab.kernel=scalar'],
                jvm: ['-XX:+UseSerialGC', '-Xlog:class+load:file=classes-%p.txt'])

        then:
        second.code == 0
        second.output.count('Picked up') == 1
        scalar.resolve('last-run.yaml').text.contains('scalar')
        Shell.tracked(scalar) == Shell.tracked(usual)
        home.toFile().listFiles().any { it.file && it.text.contains('driftlab.run.Runner source: shared objects') }
    }

    def 'a watch runs again on a save, and a signal ends it and frees the folder'() {
        given:
        def shell = new Shell(home)
        shell.script()
        def jar = new Jar(home, ['run', 'study.groovy', '--watch'])
        jar.until { jar.toString().contains('Watching 2 files') }
        def child = jar.child

        when:
        shell.script(Shell.USUAL.replace('paths 200', 'paths 50'))
        jar.until { jar.toString() =~ /(?s)150 paths.*Watching/ }
        jar.process.destroy()

        then:
        jar.code != 0
        !child.alive
        !jar.output.contains('\tat ')
        Shell.rows(home.resolve('results/e/summary.csv'))*.paths == ['50'] * 3
        shell('verify', home.resolve('results/e')).code == 0

        cleanup:
        jar.process.destroy()
    }

    def 'vector loops stop allocating even where the JIT has no profile of types'() {
        given: 'a heap that is never collected, and far smaller than the vectors of these steps'
        def script = new Shell(home).script('paths 2560; time until: 100, step: 0.001; measure end: last(x)')
        def jvm = ['-XX:-UseTypeProfile', '-XX:+UnlockExperimentalVMOptions', '-XX:+UseEpsilonGC', '-Xmx2g']

        expect:
        new Jar(home, ['run', script.toString()], jvm: jvm, env: [DRIFTLAB_CACHE: 'off']).code == 0
    }

    def '#flag loads no Groovy'() {
        when:
        def jar = new Jar(home, flag, jvm: ['-verbose:class'])

        then:
        jar.code == 0
        jar.output.contains('picocli.CommandLine source')
        !(jar.output =~ /groovy\S+ source/)

        where:
        flag << [['--help'], ['--version'], ['run', '--help']]
    }

    @Requires({ os.linux })
    def 'accented paths work in the C locale'() {
        given: 'the shell makes the names, as this JVM may be in that locale too'
        new Shell(home).script()
        String steps = '''d=$(printf 'd\\303\\251j\\303\\240 vu') && mkdir "$d" && mv models study.groovy "$d" &&
            (cd "$d" && "$@" run "../$d/study.groovy" --out "$d" && test -f "$d/e/summary.csv")
            code=$?; rm -r "$d"; exit $code'''

        when:
        def jar = new Jar(home, [], env: [LC_ALL: 'C'], through: ['sh', '-c', steps, 'sh'])

        then:
        jar.code == 0
        jar.output.contains('Report: déjà vu/e/report.html')
    }

    def 'the mean and variance of ten million paths fit in 256 MB'() {
        given:
        new Shell(home).script("paths 10_000_000\nscheme 'euler'\ntime until: 0.5, step: 0.5\nmeasure end: last(x)")

        when:
        def jar = new Jar(home, ['run', 'study.groovy'], jvm: ['-Xmx256m'])

        then: 'one Euler step gives the mean 1/2 and the variance 1/8'
        jar.code == 0
        def row = Shell.rows(home.resolve('results/e/summary.csv')).first()
        row.end_n == '10000000'
        Math.abs(row.end_mean.toDouble() - 0.5) < 4 * Math.sqrt(0.125 / 1e7)
        Math.abs(row.end_sd.toDouble()**2 / 0.125 - 1) < 4 * Math.sqrt(2 / 1e7)
    }

    def '100,000 points fit in 512 MB'() {
        given:
        new Shell(home).script('sweep a: linspace(1, 2, 100_000)\npaths 4\ntime until: 0.1, step: 0.05\n' +
                'measure end: last(x), top: maximum(x)')

        expect:
        new Jar(home, ['run', 'study.groovy'], jvm: ['-Xmx512m']).code == 0
        home.resolve('results/e/summary.csv').readLines().size() == 100_001
    }

    def 'a lack of memory gets advice and no stack trace'() {
        given:
        new Shell(home).script('paths 1\ntime until: 1, step: 0.1\nrecord x, every: 2e-7')

        when:
        def jar = new Jar(home, ['run', 'study.groovy'], jvm: ['-Xmx40m'])

        then:
        jar.code == 1
        jar.output.contains('out of memory, with 40 MB')
        !jar.output.contains('\tat ')
    }

    def 'the jar keeps the notices of its libraries, and hides Jackson from a host'() {
        given:
        def zip = new ZipFile(Jar.FILE.toFile())
        String notices = ['NOTICE', 'NOTICE.txt'].sum { zip.getInputStream(zip.getEntry("META-INF/$it")).text }

        expect:
        ['Groovy', 'Commons Math', 'Commons RNG', 'Jackson'].every { notices.contains(it) }
        zip.entries().toList()*.name.findAll { it =~ /^(tools|com.fasterxml).jackson.*class|module-info/ } == []

        cleanup:
        zip.close()
    }

    @Requires({ !os.windows })
    def 'the launcher script builds a missing or stale jar, through a link and from another folder'() {
        given: 'a checkout whose Maven only copies the jar'
        def shell = new Shell(home)
        ['pom.xml', 'src/main/A.java', 'dsl-examples/fundamental-diagram.groovy', 'dsl-examples/models/fold.groovy',
         'grammar-docs/warnings.md'].each { shell.write("my checkout/$it", '') }
        Files.copy(Path.of('driftlab'), home.resolve('my checkout/driftlab')).toFile().executable = true
        shell.write('bin/mvn', "#!/bin/sh\necho noise\ncp '$Jar.FILE' target\n").toFile().executable = true
        Files.createSymbolicLink(home.resolve('bin/dl'), Path.of('../my checkout/driftlab'))
        def version = {
            new Jar(home, [], through: ['sh', '-c', 'PATH=$PWD/bin:$PATH; dl --version']).output.readLines()*.take(8)
        }

        expect:
        version() == ['Building', 'driftlab']
        version() == ['driftlab']

        when:
        Files.delete(home.resolve('my checkout/src/main/A.java'))

        then:
        version() == ['Building', 'driftlab']
    }
}
