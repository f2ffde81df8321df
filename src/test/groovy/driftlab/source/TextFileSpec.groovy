package driftlab.source

import spock.lang.Specification
import spock.lang.TempDir

import java.nio.file.Files
import java.nio.file.Path

class TextFileSpec extends Specification {
    static final String CLEAN = "// café\nparameters σ: 1\n\tdrift x: 'é'\n"

    @TempDir
    Path folder

    def '#charset with the mark "#mark" reads as the clean text, whatever its line ends'() {
        expect:
        ['\n', '\r\n', '\r'].every { end ->
            def bytes = ((mark ? '\uFEFF' : '') + CLEAN.replace('\n', end)).getBytes(charset)
            TextFile.decode('f', bytes) == new TextFile('f', CLEAN)
        }

        where:
        [charset, mark] << [['UTF-8', 'UTF-16LE', 'UTF-16BE'], [true, false]].combinations() +
                [['UTF-32LE', true], ['UTF-32BE', true]]
    }

    def 'a line in Windows-1252 does not garble the UTF-8 around it'() {
        given:
        def bytes = new ByteArrayOutputStream()
        bytes << '// “café” – 5 €\r\n'.getBytes('windows-1252') << 'σ'.getBytes('UTF-8')

        expect:
        TextFile.decode('f', bytes.toByteArray()).text() == '// “café” – 5 €\nσ'
    }

    def 'a file that is not text is named as such'() {
        when:
        TextFile.decode('f', 'PK\u0003\u0004\u0000\u0000\u0008'.getBytes('UTF-8'))

        then:
        BadInput bad = thrown()
        bad.message.startsWith('f:1:5: this is not a text file')
    }

    def 'a problem is shown with a caret under its column'() {
        given:
        String file = Files.writeString(folder.resolve('f'), text)

        expect:
        ProblemFormatter.render(new BadInput(new Position(file, line, column), 'cause', advice)).replace(file, 'f') ==
                shown

        where:
        text          | line | column | advice | shown
        'a\n\tb 𝜎 c'  | 2    | 6      | 'Fix.' | 'f:2:6: cause\n    \tb 𝜎 c\n    \t    ^\n  Fix.'
        'a\u001B[2J'  | 1    | 99     | ''     | 'f:1:99: cause\n    a?[2J\n         ^'
        'a'           | 0    | 0      | ''     | 'f: cause'
        'x' * 999     | 1    | 500    | ''     | "f:1:500: cause\n    ...${'x' * 160}...\n${' ' * 87}^"
    }
}
