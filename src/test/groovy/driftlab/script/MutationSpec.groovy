package driftlab.script

import driftlab.experiment.Planner
import driftlab.source.BadInput
import driftlab.source.ProblemFormatter
import spock.lang.Specification
import spock.lang.TempDir

import java.nio.file.Files
import java.nio.file.Path

class MutationSpec extends Specification {
    /** The system property "mutations" asks for a longer search. */
    static final int TRIALS = System.getProperty('mutations', '25') as int

    @TempDir
    Path folder

    def 'each slip in #mutated gives a plan or a message with a place'() {
        given:
        Files.createDirectory(folder.resolve('models'))
        ['models/fold.groovy', 'heston.groovy', main].toSet().each {
            Files.copy(Scripts.FOLDER.resolve(it), folder.resolve(it))
        }
        def original = Files.readString(folder.resolve(mutated))
        def random = new Random(mutated.hashCode())

        when:
        def outcomes = (1..TRIALS).collect {
            def text = Mutations.of(original, random)
            Files.writeString(folder.resolve(mutated), text)
            outcome(folder.resolve(main), text)
        }

        then:
        outcomes.containsAll(['accepted', 'refused'])
        outcomes - ['accepted', 'refused'] == []

        where:
        main                         | mutated
        'fundamental-diagram.groovy' | main
        'noise-placement.groovy'     | main
        'stationary-moments.groovy'  | main
        'stationary-moments.groovy'  | 'models/fold.groovy'
        'heston.groovy'              | main
        'chain.groovy'               | main
        'heston.yaml'                | main
    }

    private static String outcome(Path file, String text) {
        try {
            Studies.load(file).experiments().each(Planner.&plan)
            return 'accepted'
        } catch (BadInput bad) {
            def placed = bad.problems().every {
                it.at().line() > 0 && it.at().column() > 0 && !(it.cause() =~ /Exception|cannot read this file/)
            }
            return placed && ProblemFormatter.render(bad) ? 'refused' : "$bad.message in\n$text"
        } catch (RuntimeException crash) {
            return "$crash at ${crash.stackTrace.find { it.className.startsWith('driftlab') }} in\n$text"
        }
    }
}
