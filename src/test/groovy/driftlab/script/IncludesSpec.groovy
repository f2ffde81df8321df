package driftlab.script

import static driftlab.script.Scripts.problems

import driftlab.source.ProblemFormatter
import spock.lang.Specification
import spock.lang.TempDir

import java.nio.file.Files
import java.nio.file.Path

class IncludesSpec extends Specification {
    @TempDir
    Path folder

    private Path write(String path, String text) {
        def file = folder.resolve(path).normalize()
        Files.createDirectories(file.parent)
        Files.writeString(file, text)
    }

    def 'a file is read once, gives its models, and keeps its experiments and variables'() {
        given:
        write('base.groovy', "def b = 5; model('base') { parameters a: b }; experiment('e') { model 'base' }")
        write('left/l.groovy', "include '../base.groovy'")
        def main = write('main.groovy', '''include 'left/l.groovy'; include './base.groovy'
            experiment('e') { model 'base'; set a: b }''')

        when:
        def study = Studies.load(main)

        then:
        study.sources()*.path() == ['main.groovy', 'left/l.groovy', 'base.groovy']
        study.models()*.name() == ['base']
        study.experiments()*.statements().flatten()*.value()*.toString() == ['b']
    }

    def 'a copy of the sources loads as the same study when the include is #path'() {
        given:
        write("lab/my study/$path", "model('m') { parameters a: 1 }")
        write('lab/my study/main.groovy', "include '$path'; experiment('e') { model 'm' }")
        def study = Studies.load(write('lab/my study/runs/one.yaml', 'script: ../main.groovy'))

        when:
        study.sources().each { write("copy/${it.path()}", it.text()) }
        folder.resolve('lab').toFile().deleteDir()
        def again = Studies.load(folder.resolve('copy').resolve(study.main().path()))

        then:
        study.main().path() == main
        again.sources().collect { [it.path(), it.text()] } == study.sources().collect { [it.path(), it.text()] }
        again.experiments()*.name() == ['e']

        where:
        path                   | main
        'models/m.groovy'      | 'runs/one.yaml'
        '../m.groovy'          | 'my study/runs/one.yaml'
        '../my study/m.groovy' | 'my study/runs/one.yaml'
    }

    def 'a mistake in an included file is shown in that file'() {
        given:
        def included = write('models/m.groovy', "model('m') {\n\tdefine y: x^2\n}")

        expect:
        problems { Studies.load(write('main.groovy',
                "include 'models/m.groovy'")) }.collect(ProblemFormatter.&render) ==
                ["$included:2:13: ^ is not a power in Groovy\n    \tdefine y: x^2\n    \t           ^\n" +
                         '  Write ** for a power: x**2.']
    }

    def 'including #path is refused'() {
        given:
        write('loop.groovy', "include 'main.groovy'")
        Files.createDirectory(folder.resolve('folder.groovy'))
        (1..40).each { write("deep${it}.groovy", "include 'deep${it + 1}.groovy'") }

        expect:
        problems { Studies.load(write('main.groovy', "include '$path'")) }.first().toString().contains(words)

        where:
        path                      | words
        'loop.groovy'             | 'loop.groovy:1:9: these files include one another'
        'main.groovy'             | 'include one another'
        'deep1.groovy'            | 'driftlab.limit.includeDepth'
        'lopo.groovy'             | "Did you mean 'loop.groovy'"
        'folder.groovy'           | 'is a folder'
        '/models/m.groovy'        | 'relative to this file'
        'models\\\\m.groovy'      | 'with / between folders'
        'notes.txt'               | 'must end in .groovy'
        '../' * 99 + 'm.groovy'   | 'above the top folder'
    }
}
