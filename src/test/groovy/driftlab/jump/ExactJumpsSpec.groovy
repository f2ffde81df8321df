package driftlab.jump

import static driftlab.Lab.agrees
import static driftlab.Lab.check
import static driftlab.Lab.plan
import static driftlab.Lab.row
import static driftlab.Lab.rows
import static driftlab.Lab.run

import driftlab.experiment.JumpCount
import driftlab.run.Runner
import org.apache.commons.math3.distribution.PoissonDistribution
import org.apache.commons.math3.stat.inference.ChiSquareTest
import spock.lang.Specification

class ExactJumpsSpec extends Specification {

    /** Arrivals at 4 and deaths at X: from 0, X is Poisson with the mean 4 (1 - exp(-t)). */
    static final String QUEUE = '''state 'X', within: [0, infinity], initial: 0
        noise on: transition('arrive', to: X, rate: 4), law: 'poisson'
        noise on: transition('leave', from: X, rate: X), law: 'poisson'
        '''

    /** An event of another kind takes a model off the vector kernel, and a drift gives it steps. */
    static final Map<String, String> METHODS = [
            'the direct method': '', 'the sparse method': "event 'idle', at: 0.3",
            'steps that end at events': "state 'clock', initial: 0; drift clock: 1"]

    def 'the whole law of a queue is Poisson under #method'() {
        when:
        def found = row(run(QUEUE + METHODS[method], 'paths 20000; time until: 1, step: 0.5; measure m: last(X)'))
        def law = new PoissonDistribution(4 * (1 - Math.exp(-1)))
        def values = found.result.tally().values()[0].toList()

        then:
        values.every { it == Math.rint(it) }
        new ChiSquareTest().chiSquareTest((0..9).collect {
                it < 9 ? law.probability(it) : 1 - law.cumulativeProbability(8) } as double[],
                (0..9).collect { k -> values.count { Math.min(it, 9d) == k } } as long[]) > 1e-4

        where:
        method << METHODS.keySet()
    }

    def 'each measure sees every jump under #method'() {
        when: 'a molecule is born at the rate 2, and then dies at the rate 3 for good'
        def found = row(run('''state 'before', initial: 1; state 'X', initial: 0
                noise on: transition('born', from: before, to: X, rate: 2 * before), law: 'poisson'
                noise on: transition('die', from: X, rate: 3 * X), law: 'poisson'
                ''' + METHODS[method], '''paths 20000; time until: 12, step: 4
                measure top: maximum(X), area: timeAverage(X), first: firstTime(X >= 1), turns: crossings(X, 0.5)
                measure seen: at(0.5, X), late: maximum(X, from: 1), old: firstTime(X > 0, lasting: 0.2) < 12
                measure deaths: at(1, firings(die)), rest: settlingTime(before + X == 0, factor: 1.01)'''))
        def alive = { 2 * (Math.exp(-2 * it) - Math.exp(-3 * it)) }

        then:
        [found.top.mean(), found.turns.mean()] == [1d, 2d]
        agrees(found.area, 1 / 36)
        agrees(found.first, 0.5)
        agrees(found.seen, alive(0.5))
        agrees(found.late, Math.exp(-2) + alive(1))
        agrees(found.old, Math.exp(-0.6))
        agrees(found.deaths, 1 - Math.exp(-2) - alive(1))
        agrees(found.rest, 5 / 6)

        where:
        method << METHODS.keySet()
    }

    def 'whole vehicles and their diffusion have the answers of the master and the Fokker-Planck equation'() {
        when:
        def results = Runner.run(plan('''include 'models/fold.groovy'
            experiment('e') { model 'fold'; sweep N: [50, 55, 60, 70]; initial n1: round(N / 2); paths 4000
            time until: 27
                variant('events') { noise on: speedUp, law: 'poisson'; noise on: slowDown, law: 'poisson' }
                variant('diffusion') { noise on: speedUp; noise on: slowDown; boundary n1: ['absorb', 'reflect'] }
                measure free: last(n1 <= 0), slow: last(n1)
                derive exact: expected(27, n1), clear: meanFirstTime(n1 <= 0) }'''))

        then:
        [rows(results), [0.961196, 0.809762, 0.460373, 0.0130216, 0.957725, 0.801200, 0.452278, 0.0133306],
         [0.196784, 1.41702, 6.17178, 24.3495, 0.198580, 1.42492, 6.18038, 24.3358],
         [11.8742, 18.5770, 38.9512, 1491.07, 12.3910, 19.0906, 39.4451,
                 1430.93]].transpose().every { at, free, mean, time ->
            assert Math.abs(at.exact / mean - 1) < (at.variant == 'events' ? 1e-5 : 1e-3)
            assert Math.abs(at.clear / time - 1) < 1e-5
            agrees(at.free, free) && agrees(at.slow, mean)
        }
        results.warnings() == []
        results.notes().count { it =~ /Counts start or end below 10 .*'diffusion'/ } == 1
    }

    def 'an epidemic has the final sizes of its jump chain'() {
        when:
        def found = row(run('''state 'S', initial: 99; state 'I', initial: 1
                noise on: transition('infect', from: S, to: I, rate: 2 * S * I / 100), law: 'poisson'
                noise on: transition('recover', from: I, rate: I), law: 'poisson'
                ''', 'paths 40000; time until: 1000; measure size: last(100 - S), one: size == 1, many: size > 50'))

        then:
        agrees(found.size, 38.3432) && agrees(found.one, 0.335570) && agrees(found.many, 0.460666)
    }

    def "Schlögl's model has its stationary law, from the equations and from paths"() {
        when:
        def found = row(run('''state 'X', within: [0, infinity], initial: 3
                noise on: transition('b', to: X, rate: 0.3 * X * (X - 1) + 12), law: 'poisson'
                noise on: transition('d', from: X, rate: 0.005 * X * (X - 1) * (X - 2) + 4.4 * X), law: 'poisson'
                ''', '''paths 1000; time until: 400; measure m: timeAverage(X, from: 100)
                derive mu: stationaryMean(X), v: stationaryVariance(X), high: stationaryMean(X > 15)'''))

        then:
        [found.mu / 5.77138, found.v / 69.1935, found.high / 0.0707018].every { Math.abs(it - 1) < 2e-6 }
        agrees(found.m, 5.77138)
    }

    def 'the theory of a queue is that of the Poisson law'() {
        when:
        def found = row(run(QUEUE, '''derive e: expected(1, X == 2), q: stationaryQuantile(X, 0.9), rest: equilibrium(X)
                derive first: meanFirstTime(X >= 2)'''))

        then:
        Math.abs(found.e - new PoissonDistribution(4 * (1 - Math.exp(-1))).probability(2)) < 1e-8
        found.q == new PoissonDistribution(4).inverseCumulativeProbability(0.9)
        Math.abs(found.rest - 4) < 1e-10
        Math.abs(found.first - (1 / 4 + 5 / 16)) < 1e-12
    }

    def 'arrivals follow a rate that changes in time'() {
        when:
        def results = check(QUEUE.replace('rate: 4', 'rate: 2 * (1 + sin(2 * pi * t))'), '''paths 20000; time until: 8
                measure early: at(0.5, X), late: at(5.5, X), first: firstTime(X >= 1, otherwise: 8)
                derive e: expected(5.5, X)''')
        def found = row(results)

        then:
        agrees(found.early, 1.28568) && agrees(found.late, 2.30354) && agrees(found.first, 0.383980)
        Math.abs(found.e - 2.30354) < 1e-5
        results.warnings() == []
    }

    def 'a rate that only switches in time needs no step'() {
        when:
        def results = check(QUEUE.replace('rate: 4', 'rate: t < 0.7 ? 0 : 4'),
                'paths 20000; time until: 1; measure m: last(X)')

        then:
        results.plan().job().problems()[0].timing().exact
        agrees(row(results).m, 4 * (1 - Math.exp(-0.3)))
    }

    def 'a gene that switches drives its product to a beta law'() {
        when:
        def results = check('''state 'g', within: [0, 1], initial: 0; state 'x', within: [0, 1], initial: 0.4
                noise on: transition('up', to: g, rate: 2 * (1 - g)), law: 'poisson'
                noise on: transition('down', from: g, rate: 3 * g), law: 'poisson'
                drift x: g - x''', 'paths 20000; time until: 12; ' +
                'measure m: last(x), v: last((x - 0.4)**2), low: last(x < 0.2)')

        then:
        row(results).with { agrees(m, 0.4) && agrees(v, 0.04) && agrees(low, 0.1808) }
        results.warnings() == []
    }

    def "a rule holds a whole transition back: '#rule' under #method"() {
        when: 'the chain is 0, 1, 2, with the rates 1 up and 2 down'
        def found = row(run("""state 'X', within: [0, 2], initial: 1; boundary X: $rule
                noise on: transition('arrive', to: X, rate: 1), law: 'poisson'
                noise on: transition('serve', from: X, rate: 2), law: 'poisson'
                ${METHODS[method]}""", 'paths 10000; time until: 40, step: 1; measure m: last(X)'))

        then:
        agrees(found.m, mean)

        where:
        [rule, mean, method] << [[["'reflect'", 4 / 7], ["'absorb'", 2 / 3], ["['absorb', 'reflect']", 0]],
                METHODS.keySet()]
                .combinations()*.flatten()
    }

    def 'a chain of 300 species passes molecules on by the Poisson law'() {
        when:
        def found = row(run('''index 'i', size: 300; state 'n', over: i, within: [0, infinity], initial: i == 1 ? 50 : 0
                noise on: transition('hop', over: i, from: n[i], to: n[i + 1], rate: n), law: 'poisson'
                ''', 'paths 400; time until: 100; ' +
                'measure m: last(n[100]), all: last(sum(n, over: i)), h: last(sum(firings(hop), over: i))'))

        then:
        agrees(found.m, 50 * 0.0398610) && agrees(found.h, 5000)
        [found.all.min(), found.all.max()] == [50d, 50d]
    }

    def 'a path on which #fault fails, and is counted, under #method'() {
        when:
        def results = run("state 'X', within: [0, infinity], initial: 2; $model\n${METHODS[method]}",
                'paths 8; time until: 50, step: 10; measure m: last(X)')

        then:
        results.warnings().any { it =~ /8 of 8 paths failed.* On 8 paths $words/ }

        where:
        [fault, model, words, method] << [[
                ['a rate turns negative', "noise on: transition('b', to: X, rate: 3.5 - X), law: 'poisson'",
                'the rate of b was'],
                ['a count leaves its domain', "noise on: transition('d', from: X, rate: 1), law: 'poisson'",
                'an event or a jump set X'],
                ['the jumps explode', "noise on: transition('b', to: X, rate: X * X), law: 'poisson'",
                'the events came so fast']],
                METHODS.keySet()].combinations()*.flatten()
    }

    def 'a few fast particles in a long chain are no explosion'() {
        expect:
        JumpCount.forecast(plan('''index 'i', size: 2000; state 'n', over: i, initial: i == 1 ? 20 : 0
                noise on: transition('hop', over: i, from: n[i], to: n[i + 1], rate: 100 * n), law: 'poisson'
                ''', 'paths 200; time until: 8; measure m: last(n[1])').job()).empty
    }

    def 'a run is told beforehand if #count counts would take long'() {
        expect:
        JumpCount.forecast(plan(QUEUE.replace('rate: 4', "rate: $count"),
                'paths 10000; time until: 10; measure m: last(X)').job())
                .map { it.contains('about 200,000,000,000 events') && it.contains('diffusion') }.orElse(null) == told

        where:
        count | told
        100   | null
        1e6   | true
    }
}
