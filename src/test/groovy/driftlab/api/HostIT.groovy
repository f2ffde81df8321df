package driftlab.api

import driftlab.cli.Jar
import driftlab.cli.Shell
import spock.lang.Specification
import spock.lang.TempDir

import java.nio.file.Path
import java.util.zip.ZipFile

/** The jar on the class path of another program. */
class HostIT extends Specification {
    static final Path GROOVY_4 = Path.of('target/host/groovy.jar').toAbsolutePath()

    @TempDir
    Path home

    def 'outside its own package the jar holds only its manifest and licences'() {
        expect:
        new ZipFile(Jar.FILE.toFile()).withCloseable { it.entries().toList()*.name }
                .findAll { !(it ==~ /(?i)driftlab\/.*|META-INF\/(MANIFEST.MF|.*(license|notice).*)?/) } == []
    }

    def "relocation rewrites no text of driftlab's own, but for the names of picocli's settings"() {
        given:
        def zip = new ZipFile(Jar.FILE.toFile())
        def ours = zip.entries().toList().findAll { it.name ==~ /driftlab\/(?!shaded).*\.class/ }

        expect:
        ours.collectMany { zip.getInputStream(it).getText('ISO-8859-1').findAll(/driftlab\.shaded\.\w+/) }.toSet() ==
                ['driftlab.shaded.picocli'] as Set

        cleanup:
        zip.close()
    }

    def 'a host keeps its Groovy and its XML parser, and a study runs, with #first ahead'() {
        given:
        new Shell(home).script(Shell.USUAL + '\nderive "twice${1 + 1}": 2 * a')
        home.resolve('host.groovy').text = '''
            println GroovySystem.version.take(2) + [1, 2].sum()
            println javax.xml.stream.XMLInputFactory.newFactory().getClass().module.name
            def study = driftlab.api.Driftlab.file(java.nio.file.Path.of('study.groovy'))
            println study.run()[0].table('summary').numbers('twice2')'''
        def command = [Jar.JAVA, '-XX:TieredStopAtLevel=1', '-cp', jars.join(File.pathSeparator),
                       'groovy.ui.GroovyMain', 'host.groovy']

        expect:
        command.execute(null as List, home.toFile()).text.readLines() == ['4.3', 'java.xml', '[2.0, 4.0, 6.0]']

        where:
        first      | jars
        'Groovy 4' | [GROOVY_4, Jar.FILE]
        'driftlab' | [Jar.FILE, GROOVY_4]
    }
}
