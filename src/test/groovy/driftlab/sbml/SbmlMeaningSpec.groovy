package driftlab.sbml

import static driftlab.sbml.Sbml.compartment
import static driftlab.sbml.Sbml.event
import static driftlab.sbml.Sbml.function
import static driftlab.sbml.Sbml.initial
import static driftlab.sbml.Sbml.model
import static driftlab.sbml.Sbml.parameter
import static driftlab.sbml.Sbml.reaction
import static driftlab.sbml.Sbml.rule
import static driftlab.sbml.Sbml.species

import driftlab.api.Driftlab
import driftlab.script.Vocabulary

/** Imported models against their solutions in closed form. */
class SbmlMeaningSpec extends ImportingSpecification {
    static final Map CONCENTRATION = [hasOnlySubstanceUnits: false]
    static final String LEVEL_2 = """<sbml xmlns="http://www.sbml.org/sbml/level2" level="2" version="1"><model>
<listOfCompartments><compartment id="c" size="2"/><compartment id="p" spatialDimensions="0"/></listOfCompartments>
<listOfSpecies><species id="A" compartment="c" initialAmount="8"/><species id="B" compartment="p" initialAmount="0"/>
</listOfSpecies><listOfReactions><reaction id="R"><listOfReactants><speciesReference species="A"/></listOfReactants>
<listOfProducts><speciesReference species="B" stoichiometry="3"/></listOfProducts><kineticLaw>
${Sbml.math('(times k A)')}<listOfParameters><parameter id="k" value="2"/></listOfParameters></kineticLaw></reaction>
</listOfReactions></model></sbml>"""

    def 'a law gives an amount per time from concentrations, and amounts: #amounts says which is recorded'() {
        when:
        def found = series(amounts: amounts, [
                compartment('c', 2), compartment('d', 5), parameter('k', 100),
                species('A', null, initialConcentration: 3, *: CONCENTRATION),
                species('B', 1, compartment: 'd', *: CONCENTRATION),
                species('E', 4, boundaryCondition: true, *: CONCENTRATION),
                species('N', 0),
                function('massAction', ['k', 'a', 'b'], '(times k a b)'),
                reaction('R', 'A E -> B B N', '(@massAction k A E)', k: 0.5)])

        then:
        follows(found, 'A') { 6 * Math.exp(-it / 2) / c }
        follows(found, 'B') { (1 + 12 * (1 - Math.exp(-it / 2))) / d }
        follows(found, 'N') { 6 * (1 - Math.exp(-it / 2)) }
        follows(found, 'E') { 4 / c }

        where:
        amounts | c | d
        false   | 2 | 5
        true    | 1 | 1
    }

    def 'rules and initial assignments hold in any order, and follow a parameter that is set'() {
        when:
        def found = study([
                compartment('c', 4), parameter('a', 99), parameter('twice', null), parameter('start', null),
                parameter('slope', null), parameter('flux', null),
                species('X', 7, *: CONCENTRATION), species('Y', null, *: CONCENTRATION),
                species('Z', 0, *: CONCENTRATION),
                initial('start', 'twice'), initial('X', '(plus a #time)'),
                rule('assignment', 'twice', '(times 2 X)'), rule('assignment', 'Y', '(plus X start)'),
                rule('rate', 'X', '(times 2 #time)'), rule('assignment', 'slope', '(#rateOf Z)'),
                rule('assignment', 'flux', 'R'), reaction('R', '-> Z Z', '(times 3 #time)')
        ]).set('a', 5).run().first().table('series')

        then:
        follows(found, 'X') { 5 + it * it }
        follows(found, 'Y') { 15 + it * it }
        follows(found, 'flux') { 3 * it }
        follows(found, 'slope') { 1.5 * it }
        follows(found, 'Z') { 0.75 * it * it }
    }

    def 'Level 2 has defaults, and a compartment with no dimensions has no concentrations'() {
        when:
        def found = Driftlab.script(imported(LEVEL_2).script(), home).run().first().table('series')

        then:
        follows(found, 'A') { Math.exp(-it) * 4 }
        follows(found, 'B') { 24 * (1 - Math.exp(-it)) }
    }

    def 'MathML has its values'() {
        given:
        def values = [
                '(plus)': 0, '(times)': 1, '(minus 1 (minus 2 5))': 4, '(power (minus 2) 2)': 4,
                '(minus (power 2 2))': -4, '(power 2 (power 3 2))': 512, '(divide 8 (divide 4 2))': 4,
                '(root 9)': 3, '(root (degree 3) -8)': -2, '(root (degree 4) 16)': 2, '(log 1000)': 3,
                '(log (logbase 2) 8)': 3, '(ln #exponentiale)': 1, '(ceiling -1.5)': -1, '(floor -1.5)': -2,
                '(minus (ceiling 1.5))': -2, '(factorial 5)': 120, '(factorial 0)': 1, '(quotient -7 2)': -3,
                '(rem -7 2)': -1, '(rem 7 -2)': 1, '(max 1 5 3)': 5, '(min 4)': 4, '(lt 1 2 2)': 0, '(leq 1 2 2)': 1,
                '(xor #true 2 #true)': 1, '(xor 3 2)': 0, '(implies #false #false)': 1, '(and 2 3)': 1, '(not 2)': 0,
                '(piecewise (piece 1 #false) (piece 2 #true) (piece 3 #true))': 2, '(sec (divide #pi 3))': 2,
                '(csc (divide #pi 6))': 2, '(cot (divide #pi 4))': 1, '(arcsec 2)': Math.PI / 3,
                '(arccsc 2)': Math.PI / 6, '(arccot 1)': Math.PI / 4, '(sech (ln 2))': 0.8, '(csch (ln 2))': 4 / 3,
                '(coth (ln 2))': 5 / 3, '(arcsinh -0.75)': -Math.log(2), '(arcsinh -1e9)': -Math.log(2e9),
                '(arccosh 1.25)': Math.log(2), '(arctanh 0.6)': Math.log(2), '(arcsech 0.8)': Math.log(2),
                '(arccoth 3)': Math.log(2) / 2, '(arccsch 0.75)': Math.log(3), '(divide #avogadro 1e23)': 6.02214179,
                '<cn type="e-notation"> 2.5 <sep/> -1 </cn>': 0.25, '<cn type="rational">3<sep/>4</cn>': 0.75]

        when:
        def found = series(values.keySet().withIndex().collectMany { formula, n ->
            [parameter("p$n", null), initial("p$n", formula)]
        })

        then:
        values.entrySet().withIndex().findAll { entry, n ->
            !(Math.abs(found.numbers("p${n}_mean")[0] - entry.value) < 1e-9)
        }*.first() == []
    }

    def 'events: #what'() {
        when:
        def found = series([parameter('x', 1), parameter('y', 2), parameter('T', 0)] + elements)

        then:
        follows(found, 'x') { x[it as int] }
        follows(found, 'y') { y[it as int] }

        where:
        [what, elements, x, y] << [
                ['one that holds at the start does not fire', [event('e', '(geq #time T)', [x: '5'])],
                 [1, 1, 1], [2, 2, 2]],
                ['unless its initial value is false',
                 [event('e', '(geq #time T)', [x: '(plus x 4)'], initialValue: false)],
                 [5, 5, 5], [2, 2, 2]],
                ['one fires just after the start', [event('e', '(gt #time 0)', [x: '(plus x 4)'], initialValue: false)],
                 [1, 5, 5], [2, 2, 2]],
                ['one fires at an instant', [event('e', '(eq #time 0.5)', [x: '(plus x 4)'])], [1, 5, 5], [2, 2, 2]],
                ['two at once use the values from when they were triggered',
                 [event('e', '(geq #time 1)', [x: 'y']), event('f', '(geq #time 1)', [y: 'x'])], [1, 2, 2], [2, 1, 1]],
                ['so too at the start', [event('e', '(lt x 2)', [x: 'y'], initialValue: false),
                                         event('f', '(lt x 2)', [y: 'x'], initialValue: false)], [2, 2, 2], [1, 1, 1]],
                ['or else those from when they fire',
                 [event('e', '(geq #time 1)', [x: '7']), event('f', '(geq #time 1)', [y: 'x'], early: false)],
                 [1, 7, 7], [2, 7, 7]],
                ['one sets off another, which sees its work',
                 [event('e', '(geq #time 1)', [x: '7']), event('f', '(gt x 3)', [y: '(times 2 x)'])],
                 [1, 7, 7], [2, 14, 14]],
                ['one fires each time that its level is reached',
                 [rule('rate', 'x', '-1'), event('e', '(lt x 0.25)', [x: '1', y: '(plus y 1)'])],
                 [1, 0.75, 0.5], [2, 3, 4]]]
    }

    def 'an event sets a concentration, and fires at the start if a parameter is set so that it should'() {
        when:
        def found = study(amounts: true, [compartment('c', 4), species('X', 0, *: CONCENTRATION), parameter('T', 1),
                event('dose', '(geq #time T)', [X: '(plus X 3)'], initialValue: false)]).set('T', time).run().first()

        then:
        follows(found.table('series'), 'X') { it >= time ? 12 : 0 }

        where:
        time << [0, 1]
    }

    def 'any word of the language may be the id of a #kind'() {
        given:
        def words = ((Vocabulary.blocks()*.statements().flatten() + Vocabulary.functions())
                .collectMany { [it.name()] + it.options() } +
                't t_ pi infinity def in as var trait yield sealed permits record it _ null true class reaction'
                        .tokenize())
                .unique()
        def elements = [compartment('c_', 1), species('total_', 0, compartment: 'c_')] + words.collectMany(declared)

        when:
        def result = imported(model(elements), noise: kind == 'reaction' ? 'POISSON' : 'NONE')
        def found = Driftlab.script(result.script(), home).paths(1).unchecked().run().first().table('series')

        then:
        kind == 'reaction' || follows(found, 'total_') { words.size() * it }
        result.script().contains('// The id t is a word of the language, so it is t_2 here.')
        !result.notes().any { it.contains('The id exp ') || it.contains('The id time ') }

        where:
        kind        | declared
        'parameter' | { [parameter(it, 1), reaction("r_$it", '-> total_', "(times $it (exp 0))")] }
        'species'   | { [species(it, 1, compartment: 'c_'),
                         reaction("r_$it", "$it -> $it total_", "(divide $it c_)")] }
        'reaction'  | { [reaction(it, '-> total_', '0.01')] }
    }
}
