package driftlab.store.folder

import driftlab.cli.Shell
import driftlab.script.Overrides
import driftlab.engine.Engine
import driftlab.engine.LocalEngine
import driftlab.task.Machine
import driftlab.task.Observer
import driftlab.task.StudyRun
import spock.lang.Specification
import spock.lang.TempDir
import spock.util.environment.RestoreSystemProperties

import java.nio.file.Files
import java.nio.file.Path
import java.nio.file.StandardCopyOption

class ResultFolderSpec extends Specification {
    static final String WITH_PATHS = Shell.USUAL + "\noutput { table 'paths' }"

    @TempDir
    Path home
    Shell shell

    def setup() {
        shell = new Shell(home)
        shell.script(WITH_PATHS)
    }

    def 'a rerun changes no tracked byte, however the script is saved or named'() {
        given:
        def before = Shell.tracked(shell.run())
        def script = home.resolve('study.groovy')

        when:
        script.bytes = script.text.replace('\n', '\r\n').getBytes('UTF-16')
        shell('run', home.resolve('models/../study.groovy'), '--out', home.resolve('results'), '--experiment', 'e')

        then:
        shell.code == 0
        Shell.tracked(home.resolve('results/e')) == before
        home.resolve('results/e/last-run.yaml').text =~ /(?s)started: .*engine: .*threads: /
    }

    def 'last-run.yaml names the kernel that ran #paths paths, and none when they are reused'() {
        given:
        shell.script("paths $paths; time until: 1, step: 0.001; measure end: last(x)")

        expect:
        shell.run().resolve('last-run.yaml').text =~ /engine: "?$kernel/
        shell.run().resolve('last-run.yaml').text =~ /engine: "?none/

        where:
        paths | kernel
        10    | 'scalar'
        3000  | 'vector'
    }

    def 'the manifest shows the plan, the overrides and plain SHA-256 hashes'() {
        when:
        def result = shell.run('results', ['--set', 's=2 * a', '--seed', '9'])
        def manifest = Manifest.read(result)

        then:
        manifest.list('overrides') == ['--set s=2 * a', '--seed 9']
        manifest.flattened('plan').subMap('seed', 'varied.a', 'parameters.s', 'scheme', 'step', 'paths') ==
                [seed: '9', 'varied.a': '1, 2, 3', 'parameters.s': '2 * a', scheme: 'sra1', step: '0.02', paths: '200']
        manifest.hashes() == Shell.tracked(result).findAll { !(it.key ==~ /\.git.*|manifest.yaml/) }
    }

    def 'text that YAML would take for something else reads back: #text'() {
        expect:
        YamlTree.parse(YamlTree.text([(text): [text]])) == [(text): [text]]

        where:
        text << ['on', 'null', '~', '1e3', '- a', 'a: b', 'a #b', '*x', '!x', ' x ', "it's", '"', '%', 'é\u00a0σ',
            '? x', 'x:', '<<', '[', 'a\nb', 'long ' * 300]
    }

    def 'the line break #code of YAML 1.1 is written as an escape'() {
        given:
        String sign = Character.toString(code)
        def tree = [("a${sign}b" as String): ["c${sign}d" as String, "e\n${sign}f" as String], plain: 'on']

        expect:
        !YamlTree.text(tree).contains(sign)
        YamlTree.parse(YamlTree.text(tree)) == tree

        where:
        code << [0x85, 0x2028, 0x2029]
    }

    def 'a manifest of many megabytes is read, and blocks no later run'() {
        given:
        def result = shell.run()
        result.resolve('manifest.yaml') << YamlTree.text(more: (1..4000).collect { 'a long equation ' * 60 })

        expect:
        Files.size(result.resolve('manifest.yaml')) > 3.5e6
        Manifest.read(result).list('more').size() == 4000
        !Shell.tracked(shell.run('results', ['--seed', '2'])).any { it.key.contains('kept') }
        shell.code == 0
    }

    def 'a waiting result that cannot be read blocks no later run'() {
        given:
        shell.write('results/e/.driftlab/ready/manifest.yaml', 'format: [')

        expect:
        shell('verify', shell.run()).code == 0
    }

    def 'a move that was cut short with the earlier files half gone is finished by the next command'() {
        given:
        def result = shell.run()
        def next = shell.run('next', ['--seed', '2'])
        Shell.copy(next, result.resolve('.driftlab/ready'))
        def replaced = Files.createDirectory(result.resolve('.driftlab/replaced'))
        ['summary.csv', 'manifest.yaml'].each { Files.move(result.resolve(it), replaced.resolve(it)) }

        expect:
        shell('verify', result).code == 0
        Shell.tracked(result) == Shell.tracked(next)
    }

    def 'the lease of a node that has fallen silent is taken over'() {
        given:
        def lease = shell.write('results/e/.driftlab/lease', 'another node\n17\nabc\n250')

        when:
        shell.run()

        then:
        shell.code == 0
        !Files.exists(lease)
    }

    def 'a run that has lost its lease publishes nothing, and leaves the new holder alone'() {
        given:
        def result = shell.run()
        def before = Shell.tracked(result)
        def lease = result.resolve('.driftlab/lease')
        def takeOver = [starting: { name, size, work ->
            Files.delete(lease)
            lease.text = 'another node\n18\ndef\n'
            shell.write('results/e/.driftlab/draft/def/summary.csv', 'theirs')
        }] as Observer

        when:
        StudyRun.load(home.resolve('study.groovy'), new Overrides(null, [], null, 2, false))
                .into(result.parent, Machine.of(new LocalEngine(1)), takeOver)

        then:
        UncheckedIOException lost = thrown()
        lost.message.contains('another run took this folder over')
        Shell.tracked(result) == before
        lease.text == 'another node\n18\ndef\n'
        result.resolve('.driftlab/draft').toFile().list().toList() == ['def']
    }

    @RestoreSystemProperties
    def "a driver on one of Spark's nodes says first where the results would be left"() {
        given:
        System.setProperty(key, value)

        when:
        shell.run()

        then:
        shell.err.readLines().first().contains("${home.resolve('results')} on the driver's node") == warns

        where:
        key                               | value     | warns
        'spark.submit.deployMode'         | 'cluster' | true
        'spark.kubernetes.submitInDriver' | 'true'    | true
        'spark.submit.deployMode'         | 'client'  | false
    }

    def 'files that are no longer part of the result go, and those of the user stay'() {
        given:
        def result = shell.run()
        def mine = ['notes.txt', 'figures/sketch.svg', 'sources/old.groovy']
                .collect { shell.write("results/e/$it", it) }

        when:
        shell.script()
        shell.run()

        then:
        !Files.exists(result.resolve('paths.csv'))
        mine*.text == ['notes.txt', 'figures/sketch.svg', 'sources/old.groovy']
        !shell.err.contains('warning')
    }

    def 'a file in the way that driftlab did not write is kept under another name'() {
        given:
        ['summary.csv', 'manifest.yaml', 'sources', 'report.html/inner', '.gitignore'].each {
            shell.write("results/e/$it", "my $it")
        }

        when:
        def result = shell.run()

        then:
        shell.code == 0
        ['summary.kept-1.csv', 'manifest.kept-1.yaml', 'sources.kept-1', 'report.kept-1.html/inner', '.gitignore']
                .every { result.resolve(it).text.startsWith('my ') }
        shell.err.contains('is kept as summary.kept-1.csv')
        shell('verify', result).code == 0
    }

    def 'an edit is never lost, but changed line ends are no edit'() {
        given:
        def result = shell.run()
        ['paths.csv', 'summary.csv'].each { result.resolve(it) << 'a note\n' }
        Shell.edit(result.resolve('sources/study.groovy'), '\n', '\r\n')

        when:
        shell.script()
        shell.run()

        then:
        Shell.tracked(result).keySet().findAll { it.contains('kept') } ==
                ['paths.kept-1.csv', 'summary.kept-1.csv'] as Set
        result.resolve('summary.kept-1.csv').text.endsWith('a note\n')
    }

    def 'a manifest cannot have a file outside the folder removed'() {
        given:
        def result = shell.run()
        def outside = shell.write('elsewhere/mine.csv', 'mine')
        Files.createSymbolicLink(result.resolve('link'), outside.parent)
        Shell.edit(result.resolve('manifest.yaml'), 'tables:\n', "tables:\n  $path: ${'mine'.sha256()}\n")

        when:
        shell.run()

        then:
        shell.code == 0
        outside.text == 'mine'

        where:
        path << ['../../elsewhere/mine.csv', 'link/mine.csv']
    }

    def 'a run that breaks leaves the earlier result whole'() {
        given:
        def result = shell.run()
        def before = Shell.tracked(result)
        def local = new LocalEngine(1)
        def breaking = [run: { job, blocks, progress, results ->
            local.run(job, [blocks.next()].iterator(), progress, results)
            throw new OutOfMemoryError()
        }] as Engine

        when:
        StudyRun.load(home.resolve('study.groovy'), new Overrides(null, [], null, 2, false))
                .into(result.parent, new Machine(breaking, local), Observer.NONE)

        then:
        thrown(OutOfMemoryError)
        Shell.tracked(result) == before
        !Files.exists(result.resolve('.driftlab/draft'))
    }

    def 'a move that was cut short after #moved is finished by the next command'() {
        given:
        def result = shell.run()
        def next = shell.run('next', ['--seed', '2'])
        def ready = Shell.copy(next, result.resolve('.driftlab/ready'))
        moved.each { Files.move(ready.resolve(it), result.resolve(it), StandardCopyOption.REPLACE_EXISTING) }

        expect:
        shell('verify', result).code == 0
        Shell.tracked(result) == Shell.tracked(next)

        where:
        moved << [[], ['paths.csv'], ['paths.csv', 'summary.csv', 'report.html', 'last-run.yaml']]
    }

    def 'a busy folder is refused, and a claim that wrote nothing leaves nothing'() {
        given:
        def claim = ResultFolder.claim(home.resolve('results/e')) { }

        when:
        shell.run()
        claim.close()

        then:
        shell.code == 1
        shell.err.contains('another run is writing here')
        !Files.exists(home.resolve('results'))
    }

    def 'CRLF hashes as LF wherever a buffer ends, and a lone CR still counts'() {
        given:
        String start = 'x' * length

        expect:
        Hashes.of(shell.write('a.csv', "$start\r\ny\r\n")) == "$start\ny\n".sha256()
        Hashes.of(shell.write('b.csv', "$start\ry\r")) == "$start\ry\r".sha256()
        Hashes.of(shell.write('c.png', "$start\r\n")) == "$start\r\n".sha256()

        where:
        length << [0, 65534, 65535, 65536]
    }
}
