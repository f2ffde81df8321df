package driftlab.sbml

import static driftlab.sbml.Sbml.compartment
import static driftlab.sbml.Sbml.event
import static driftlab.sbml.Sbml.function
import static driftlab.sbml.Sbml.initial
import static driftlab.sbml.Sbml.math
import static driftlab.sbml.Sbml.model
import static driftlab.sbml.Sbml.parameter
import static driftlab.sbml.Sbml.reaction
import static driftlab.sbml.Sbml.rule
import static driftlab.sbml.Sbml.species

import driftlab.script.Studies
import spock.util.environment.RestoreSystemProperties

import java.nio.file.Files

class SbmlRefusalsSpec extends ImportingSpecification {
    static final List<String> BASE = [compartment('c', 1), species('A', 1), parameter('p', 1), parameter('q', 1)]
    static final String DECAY = reaction('R', 'A ->', 'A')
    static final String PACKAGE = 'xmlns:x="http://www.sbml.org/sbml/level3/version1/layout/version1" x:required='

    def 'the line of the last element is blamed for: #cause'() {
        given:
        String xml = model(BASE + elements)

        when:
        def found = refusals(xml, noise: 'POISSON')

        then:
        found.size() == 1
        found[0].cause().contains(cause)
        found[0].at().line() == xml.readLines().lastIndexOf(elements.last()) + 1

        where:
        [cause, elements] << [
                ['an algebraic rule', ["<algebraicRule>${math('p')}</algebraicRule>" as String]],
                ['a constraint', ["<constraint>${math('(gt p 0)')}</constraint>" as String]],
                ['a fast reaction', [DECAY.replace('reversible', 'fast="true" reversible')]],
                ['an event with a delay', [event('e', '(gt A 2)', [p: '1'], more: "<delay>${math('1')}</delay>")]],
                ['an event with a priority', [event('e', '(gt A 2)', [:], more: "<priority>${math('1')}</priority>")]],
                ['not persistent', [event('e', '(gt A 2)', [A: '0']), event('f', '(gt A 2)', [:], persistent: false)]],
                ['the delay function', [rule('assignment', 'p', '(#delay A 1)')]],
                ['a conversion factor', [species('B', 1, conversionFactor: 'p')]],
                ['stoichiometryMath', [DECAY.replace('"1"/>', '"1"><stoichiometryMath/></speciesReference>')]],
                ['a compartment whose size varies', [rule('rate', 'c', '1')]],
                ['a compartment whose size varies', [rule('assignment', 'c', '(plus 1 #time)')]],
                ['a compartment whose size varies', [event('e', '(gt A 2)', [c: '2'])]],
                ['a stoichiometry that varies', [DECAY.replace('species=', 'id="n" species='), rule('rate', 'n', '1')]],
                ['no kinetic law', ['<reaction id="R" reversible="false"/>']],
                ['no derivative under noise', [DECAY, rule('assignment', 'p', '(#rateOf A)')]],
                ['operator <gcd>', [initial('p', '(gcd 4 6)')]],
                ['<divide> cannot take 3 arguments', [initial('p', '(divide 1 2 3)')]],
                ["the attribute 'vaule'", [parameter('r', null, vaule: 2)]],
                ["'1,5' is not a number", [parameter('r', '1,5')]],
                ["needs the attribute 'hasOnlySubstanceUnits'", [species('B', 1, hasOnlySubstanceUnits: null)]],
                ["the id 'A' is taken", [parameter('A', 1)]],
                ['is not an SBML id', [parameter("a'b", 1)]],
                ["no compartment, species or parameter 'kk'", [reaction('R', 'A ->', 'kk')]],
                ["no compartment, species or parameter 'kk'", [initial('kk', '1')]],
                ["'k' has no value", [parameter('k', null), reaction('R', 'A ->', 'k')]],
                ["'B' has no initial value", [species('B', null)]],
                ['which has a rule', [rule('rate', 'A', '1'), DECAY]],
                ['which is constant', [parameter('k', 1, constant: true), rule('rate', 'k', '1')]],
                ['p -> q -> p', [initial('q', 'p'), rule('assignment', 'p', 'q')]],
                ['calls itself', [initial('p', '(@f 1)'), function('f', ['x'], '(@f x)')]],
                ['is not an argument', [initial('p', '(@f 1)'), function('f', ['x'], 'q')]],
                ['the rate of R at the start', [reaction('R', 'A ->', '-1')]]]
    }

    def 'a file is refused for: #cause'() {
        expect:
        refusals(xml)*.cause().any { it.contains(cause) }

        where:
        cause                           | xml
        "the required package 'layout'" | model(BASE, PACKAGE + '"true"')
        'SBML Level 1 Version 2'        | model(BASE).replace('level="3"', 'level="1"')
        'this is not SBML'              | '<html/>'
        'not well-formed'               | ''
        'not well-formed'               | model(BASE).dropRight(20)
        'not well-formed'               | model(BASE) + '<more/>'
        'an archive'                    | 'PK..'
        '<listOfThings> in <model>'     | model(BASE).replace('<model>', '<model><listOfThings/>')
        'XML elements inside'           | model(BASE + initial('p', '(abs ' * 5000 + '1' + ')' * 5000))
        'operations inside one another' | model(BASE + initial('p', '(plus ' + 'q ' * 20_000 + ')'))
        'operations in one expression'  | model(BASE + doubling('(plus (@f%1$d x) (@f%1$d x))'))
        'operations in one expression'  | model(BASE + doubling('(@f%1$d (plus x x))'))
    }

    static List<String> doubling(String body) {
        (1..60).collect { function("f$it", ['x'], String.format(body, it - 1)) } +
                [function('f0', ['x'], 'x'), initial('p', '(@f60 q)')]
    }

    @RestoreSystemProperties
    def 'the size of a file has a limit'() {
        given:
        System.setProperty('driftlab.limit.sbmlSize', '100')

        expect:
        refusals(model(BASE))*.cause() == ['this goes past the limit of 100 bytes in one SBML file']
    }

    def 'neither a DTD nor an entity is read'() {
        given:
        def other = Files.writeString(home.resolve('other.txt'), 'private words').toUri()

        when:
        String xml = model(BASE).replace('<model>', '<model><notes>&e;</notes>')
        def found = refusals(String.format(doctype, other) + xml)

        then:
        found*.cause() == ['a DOCTYPE is not read, as it could bring in other files']

        where:
        doctype << ['<!DOCTYPE sbml SYSTEM "%s">', '<!DOCTYPE sbml [<!ENTITY e SYSTEM "%s">]>',
                    '<!DOCTYPE sbml [<!ENTITY %% p SYSTEM "%s"> %%p;]>']
    }

    def 'what has no bearing on the numbers is left out with a note'() {
        when:
        def result = imported(model(BASE + [parameter('unused', null), '<rateRule variable="p"/>',
                '<event id="e" useValuesFromTriggerTime="true"/>'], PACKAGE + '"false"')
                .replace('<model>', '<model><x:listOfLayouts/>'))

        then:
        result.notes().size() == 4
        ["package 'layout'", 'rateRule of p', 'event e', 'gives unused'].every { word ->
            result.notes().any { it.contains(word) } && result.script().contains(word)
        }
    }

    def 'names and notes stay text'() {
        given:
        String text = 'a&#10;drift A: 1 &#13;drift A: 2 &#x2028;&#x202e; */ \\u000adrift A: 3 $' + "{1} ''' \\"
        String xml = model([compartment('c', 1), species('A', 1, name: text)])
                .replace('<model>', """<model name="$text"><notes><p>$text</p><![CDATA[x\ndrift A: 4]]></notes>""")

        when:
        String script = imported(xml).script()

        then:
        script.count('drift A: 1') == 3
        script.contains('// x drift A: 4')
        script ==~ /[\n -~]*/
        Studies.parse(script, home).experiments().first().model().statements().size() == 2
    }
}
