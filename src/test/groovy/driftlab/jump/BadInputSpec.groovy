package driftlab.jump

import static driftlab.Lab.plan

import driftlab.script.Scripts
import spock.lang.Specification

class BadInputSpec extends Specification {

    static final String POISSON = "noise on: transition('b', to: x, rate: 1), law: 'poisson'"

    def '#line is refused at its line'() {
        when:
        def problem = Scripts.problems {
            plan("parameters k: 1; state 'x', within: [0, 5], initial: 1.5\n$line", 'time until: 1; measure m: last(x)')
        }[0]

        then:
        problem.toString().contains(words)
        problem.toString() =~ /:$at:/

        where:
        line                                                     | at | words
        "event 'e', rate: -k"                                    | 3  | 'cannot be negative'
        POISSON                                                  | 2  | 'counts whole events, but starts at 1.5'
        POISSON.replace('poisson', 'levy')                       | 3  | 'levy'
        POISSON + ', intensity: 2'                               | 3  | 'intensity'
        "noise on: x, intensity: 1, law: 'poisson'"              | 3  | 'transition'
        'drift x: -delayed(x, -k)'                               | 3  | 'A lag cannot be negative'
        'drift x: -delayed(x, x)'                                | 3  | 'lag'
        'drift x: -x(t - 1)'                                     | 3  | 'delayed(x'
        "curve 'u', x: [0, 2, 1], y: [1, 2, 3]; drift x: u(t)"   | 3  | 'rise'
        "curve 'u', x: [0, 1], y: [1, 2, 3]; drift x: u(t)"      | 3  | '3'
        "event 'e', at: 1, set: [x: 6 * k]"                      | 3  | 'Set it inside its domain'
        "event 'e', at: 1, set: [k: 2]"                          | 3  | 'state'
        "event 'e', at: -1"                                      | 3  | 'before the start'
        "event 'e', every: 0"                                    | 3  | 'the period of e'
        "event 'e', rate: 1, when: x > 2"                        | 3  | 'when:'
        'noise on: x, intensity: x, hurst: 0.7'                  | 3  | 'ractional'
        "state 'z', initial: complex(1, 2)"                      | 3  | 'omplex'
        "boundary x: ['reflect', 'absorb', 'absorb']"            | 3  | 'rule'
    }
}
