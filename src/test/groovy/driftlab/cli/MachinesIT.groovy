package driftlab.cli

import spock.lang.Requires
import spock.lang.Specification
import spock.lang.TempDir

import java.nio.file.Files
import java.nio.file.Path

/** The jar on JVMs that are not at their best. */
class MachinesIT extends Specification {
    static final List<String> RUN = ['run', 'study.groovy', '--unchecked', '--quiet']

    @TempDir
    Path home

    Shell shell

    def setup() {
        shell = new Shell(home)
        shell.script('paths 2100; time until: 1, step: 0.001; measure end: last(sin(x) * exp(-x))')
    }

    def 'under #flag it takes the scalar kernel, says why in one line, and gives the same bytes'() {
        when:
        def jar = new Jar(home, RUN, jvm: [flag])

        then:
        fellBack(jar, remedy)

        where:
        flag                      | remedy
        '-XX:TieredStopAtLevel=1' | 'take -XX:TieredStopAtLevel'
        '-XX:-UseFMA'             | '-cpu host'
    }

    @Requires({ Files.exists(Path.of(System.getProperty('java.home'), 'jmods')) })
    def 'so it does on a runtime without the vector module'() {
        given:
        def jlink = [Path.of(Jar.JAVA).resolveSibling('jlink'), '-J-XX:TieredStopAtLevel=1', '--output',
                     home.resolve('jre'), '--add-modules', 'java.desktop,java.logging,java.management']
        assert jlink*.toString().execute().waitFor() == 0

        expect:
        fellBack(new Jar(home, RUN, java: home.resolve('jre/bin/java'), env: [DRIFTLAB_CACHE: 'off']), 'a full JDK')
    }

    def 'a debugger gets the one JVM that does the work'() {
        when:
        def jar = new Jar(home, ['check', 'study.groovy'],
                jvm: ['-agentlib:jdwp=transport=dt_socket,server=y,suspend=n,address=127.0.0.1:0'])

        then:
        jar.code == 0
        jar.output.count('Listening for transport') == 1
        jar.output.contains('No mistake found')
    }

    def 'a damaged class archive is set aside'() {
        given: 'a copy of the archive that other runs use, with a part wiped'
        assert new Jar(home, RUN).code == 0
        def cache = Files.createDirectory(home.resolve('cache'))
        CacheFolder.make(cache.resolve('own').toFile())
        Jar.CACHE.toFile().listFiles().findAll { it.name ==~ /.*\.jsa(\.sum)?/ }
                .each { Files.write(cache.resolve("own/$it.name"), it.bytes) }
        def archives = { cache.resolve('own').toFile().listFiles().findAll { it.name.endsWith('.jsa') } }
        archives().each { archive ->
            new RandomAccessFile(archive, 'rw').withCloseable {
                it.seek(1 << 16)
                it.write(new byte[1 << 22])
            }
        }
        int before = archives().size()

        when:
        def jar = new Jar(home, ['check', 'study.groovy'], env: [DRIFTLAB_CACHE: cache.resolve('own').toString()])

        then:
        jar.code == 0
        jar.output.contains('is damaged, and is not used')
        archives().size() == before - 1
    }

    def 'a data file of more values than the limit is refused before it fills 256 MB'() {
        given:
        def names = ('a'..'j').collect { "c$it" }
        home.resolve('big.csv').withWriter { out ->
            out << names.join(',') << '\n'
            String rows = '1,2,3,4,5,6,7,8,9,0\n' * 1000
            2001.times { out << rows }
        }
        shell.write('study.groovy', "experiment('e') { data 'big.csv', ${names.collect { "$it: '$it'" }.join(', ')} }")

        when:
        def jar = new Jar(home, ['check', 'study.groovy'], jvm: ['-Xmx256m'])

        then:
        jar.code == 2
        jar.output.contains('-Ddriftlab.limit.dataValues=')
    }

    private void fellBack(Jar jar, String remedy) {
        assert jar.code == 0
        assert jar.output.readLines().count { it.contains('scalar kernel') && it.contains(remedy) } == 1
        assert home.resolve('results/e/last-run.yaml').text.contains('scalar')
        assert Shell.tracked(home.resolve('results/e')) == Shell.tracked(shell.run('usual', ['--unchecked']))
    }
}
