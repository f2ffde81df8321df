package driftlab.validation

import static driftlab.validation.Trial.Outcome.*

import spock.lang.Specification

/** A quick sample by default. mvn test -Pvalidation runs a thousand; see grammar-docs/accuracy.md. */
class ValidationSpec extends Specification {
    static final int RUNS = System.getProperty('validation.runs', '20').toInteger()
    static final long SEED = System.getProperty('validation.seed', '1').toLong()

    def 'no random problem is wrong in silence, and few that are right carry a warning'() {
        when:
        def outcomes = (0..<RUNS).collect { n ->
            def trial = new Trial(SEED * 1_000_000 + n)
            if (trial.outcome in [WRONG_IN_SILENCE, RIGHT_WITH_A_WARNING]) {
                println "$trial.outcome: $trial\n"
            }
            [family: trial.problem.family, step: trial.step ? 'typed' : 'chosen', outcome: trial.outcome]
        }
        def tally = { List some -> Trial.Outcome.values().collectEntries { [it, some*.outcome.count(it)] } }
        (outcomes.groupBy { it.family } + outcomes.groupBy { "$it.step step" } + [all: outcomes])
                .each { name, some -> println "$name: ${tally(some)}" }
        def all = tally(outcomes)
        int right = all[RIGHT] + all[RIGHT_WITH_A_WARNING]

        then:
        all[WRONG_IN_SILENCE] == 0

        and: 'at most 5% of right runs are warned of, or what chance makes of that in a small sample'
        all[RIGHT_WITH_A_WARNING] <= 0.05 * right + (RUNS < 1000 ? 3 * Math.sqrt(0.05 * right) : 0)
    }
}
