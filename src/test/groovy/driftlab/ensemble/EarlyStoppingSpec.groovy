package driftlab.ensemble

import static driftlab.Lab.row
import static driftlab.Lab.run

import spock.lang.Specification

class EarlyStoppingSpec extends Specification {
    static final String WALK = "state 'x', initial: uniform(-0.5, 0.5); noise on: x, intensity: 1"
    static final String EXITS = 'paths 700; time until: 3, step: 0.01; ' +
            'measure a: firstTime(x >= 1), b: firstTime(x <= -0.7)'

    def 'paths that stop early give the very numbers of paths that a further measure keeps running'() {
        given:
        def (stopping, running) = [EXITS, "$EXITS, c: last(x)"].collect { row(run(WALK, it)) }

        expect:
        ['a', 'b'].every { name ->
            [stopping, running].collect { [it[name].count(), it[name].mean(), it[name].sd()] }.toSet().size() == 1
        }
        stopping.a.count() in 100L..600L
    }

    def 'a path that would explode long after its first passage keeps its time'() {
        given: 'x = 1 / (1 - t) is 2 at the time 1/2'
        def result = row(run("state 'x', initial: 1; drift x: x * x",
                'time until: 2, step: 0.001; measure a: firstTime(x >= 2)'))

        expect:
        Math.abs(result.a.mean() - 0.5) < 1e-5
    }
}
