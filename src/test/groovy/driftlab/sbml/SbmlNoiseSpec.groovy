package driftlab.sbml

import static driftlab.sbml.Sbml.compartment
import static driftlab.sbml.Sbml.model
import static driftlab.sbml.Sbml.parameter
import static driftlab.sbml.Sbml.reaction
import static driftlab.sbml.Sbml.rule
import static driftlab.sbml.Sbml.species

import driftlab.api.Driftlab
import org.apache.commons.math3.distribution.BinomialDistribution
import org.apache.commons.math3.stat.inference.ChiSquareTest

class SbmlNoiseSpec extends ImportingSpecification {
    static final int PATHS = 4000

    /** Each molecule starts as A, turns to B at the rate 2 and back at the rate 1. */
    static List<String> isomers(int molecules) {
        [compartment('c', 2), species('A', molecules, hasOnlySubstanceUnits: false),
         species('B', 0, hasOnlySubstanceUnits: false), reaction('R', 'A <-> B', '(times c (minus (times 2 A) B))')]
    }

    static double chanceOfB(double time) {
        2 / 3d * (1 - Math.exp(-3 * time))
    }

    def 'a reversible reaction in whole events has the binomial law'() {
        given:
        String script = imported(model(isomers(5)), noise: 'POISSON').script()
                .replace('    record ', "    measure end: last(B)\n    output { table 'paths' }\n    record ")
        def law = new BinomialDistribution(5, chanceOfB(2))

        when:
        def ends = Driftlab.script(script, home).paths(PATHS).run().first().table('paths').numbers('end').toList()
        def counts = (0..5).collect { n -> ends.count { it == n } }

        then:
        counts.sum() == PATHS
        new ChiSquareTest().chiSquareTest((0..5).collect { law.probability(it) } as double[], counts as long[]) > 1e-4
    }

    def 'a reaction that lacks its molecules is held back, where its rate #rate does not see to that'() {
        when:
        def elements = [compartment('c', 1), species('P', 5), species('D', 0), reaction('R', 'P P -> D', rate)]
        def found = series(noise: 'POISSON', elements)

        then:
        found.numbers('P_mean').last() == 1
        found.numbers('P_n').last() == 1000
        imported(model(elements), noise: 'POISSON').script().contains('boundary') == held

        where:
        rate                       | held
        '(times 20 P P)'           | true
        '(times 20 P (minus P 1))' | false
    }

    def 'the Langevin equation of a linear reaction has the same mean and variance'() {
        when:
        String script = imported(model(isomers(900)), noise: 'LANGEVIN', amounts: true, until: 1).script()
        def found = Driftlab.script(script.replace('until: 1', 'until: 1, step: 0.002'), home).unchecked().run()
                .first().table('series')
        double p = chanceOfB(1)
        double sd = Math.sqrt(900 * p * (1 - p))

        then:
        Math.abs(found.numbers('B_mean')[1] - 900 * p) < 4 * sd / Math.sqrt(1000)
        Math.abs(found.numbers('B_sd')[1] - sd) < 4 * sd / Math.sqrt(2000)
    }

    def '#scheme at the rate #law has the rates #rates'() {
        given:
        String xml = model([compartment('c', 1), species('A', 9), species('B', 4), parameter('k', 2), parameter('q', 3),
                parameter('minus', -1), parameter('net', null), rule('assignment', 'net', '(minus (times k A) B)'),
                reaction('R', scheme, law)])

        expect:
        rates ? imported(xml, noise: 'POISSON').script().findAll(/rate: (.*?)(?:  \/\/.*)?\n/) { it[1] } == rates
              : refusals(xml, noise: 'LANGEVIN')*.cause().any { it.contains("reversible reaction 'R' is not plainly") }

        where:
        scheme      | law                                                   | rates
        'A <-> B'   | '(minus (times k A) (times q B))'                     | ['k * A', 'q * B']
        'A <-> B'   | '(plus (times -1 q B) (times k A))'                   | ['k * A', 'q * B']
        'A <-> B'   | '(divide (times k (minus A B)) (plus 1 A))'           | ['k * A / (1 + A)', 'k * B / (1 + A)']
        'A <->'     | '(times k (minus A 5))'                               | ['k * A', 'k * 5']
        'A A <-> A' | '(times k (minus A 1) A)'                             | ['k * (A - 1) * A']
        'A <-> A A' | '(times (minus q k) A)'                               | null
        'A <-> B'   | '(times c net)'                                       | ['c * k * A', 'c * B']
        'A A <-> B' | '(minus (times k A (minus A 1)) B)'                   | ['k * A * (A - 1)', 'B']
        '<-> A'     | '(minus k (times q A))'                               | ['k', 'q * A']
        'A A <-> A' | '(times k A (minus A 1))'                             | ['k * A * (A - 1)']
        'A <-> B'   | '(times k A)'                                         | ['k * A']
        'A -> B'    | '(minus A B)'                                         | ['A - B']
        'A <-> B'   | '(times k (ln (divide A B)))'                         | null
        'A <-> B'   | '(times A (minus k (divide B q)))'                    | null
        'A <-> B'   | '(minus (times k A) q)'                               | null
        'A <-> B'   | '(plus A (times minus B))'                            | null
        'A <-> B'   | '(times (minus A B) (minus k B))'                     | null
    }

    def 'a count must be whole, up to the rounding of a concentration times a size'() {
        given:
        def decay = {
            [compartment('c', 100), species('A', null, initialConcentration: it), reaction('R', 'A ->', 'A')]
        }

        expect:
        0.07d * 100 != 7
        series(decay(0.07), noise: 'POISSON').numbers('A_mean')[0] == 7
        refusals(model(decay(0.075)), noise: 'POISSON')*.cause() ==
                ["'A' starts at the amount 7.5, and Poisson noise counts whole molecules"]
    }

    def 'a unit of substance that is no count earns a note'() {
        expect:
        imported(model([compartment('c', 1), species('A', 5, substanceUnits: unit), reaction('R', 'A ->', 'A')]),
                noise: 'POISSON').notes().count { it.contains('one molecule') } == notes

        where:
        unit   | notes
        'mole' | 1
        'item' | 0
    }
}
