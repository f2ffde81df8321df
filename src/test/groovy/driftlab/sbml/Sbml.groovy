package driftlab.sbml

/** Writes small SBML files. A formula is written as in Lisp, so that (times k X) is k X. */
class Sbml {
    private static final String SYMBOLS = 'http://www.sbml.org/sbml/symbols'
    private static final Map<String, String> LISTS = [
            functionDefinition: 'FunctionDefinitions', compartment: 'Compartments', species: 'Species',
            parameter: 'Parameters', initialAssignment: 'InitialAssignments', assignmentRule: 'Rules',
            rateRule: 'Rules', algebraicRule: 'Rules', constraint: 'Constraints', reaction: 'Reactions',
            event: 'Events']

    /** Level 3, with one element on each line. */
    static String model(List<String> elements, String onRoot = '') {
        def lists = elements.groupBy { LISTS[it.find(/\w+/)] }
                .collect { name, items -> "<listOf$name>\n${items.join('\n')}\n</listOf$name>" }
        """<sbml xmlns="http://www.sbml.org/sbml/level3/version2/core" level="3" version="2" $onRoot>
<model>
${lists.join('\n')}
</model>
</sbml>
"""
    }

    static String compartment(String id, size) {
        """<compartment id="$id" size="$size" constant="false"/>"""
    }

    /** An amount in the compartment c, unless the attributes say otherwise. */
    static String species(Map more = [:], String id, amount) {
        def all = [id: id, compartment: 'c', initialAmount: amount, hasOnlySubstanceUnits: true,
                   boundaryCondition: false, constant: false] + more
        "<species ${attributes(all)}/>"
    }

    static String parameter(Map more = [:], String id, value) {
        "<parameter ${attributes([id: id, value: value, constant: false] + more)}/>"
    }

    static String function(String id, List<String> arguments, String body) {
        String bound = arguments.collect { "<bvar><ci>$it</ci></bvar>" }.join()
        """<functionDefinition id="$id">${wrapped("<lambda>$bound${markup(body)}</lambda>")}</functionDefinition>"""
    }

    static String initial(String id, String formula) {
        """<initialAssignment symbol="$id">${math(formula)}</initialAssignment>"""
    }

    static String rule(String kind, String id, String formula) {
        """<${kind}Rule variable="$id">${math(formula)}</${kind}Rule>"""
    }

    /** The scheme is as 'A A -> B', or 'A <-> B' for a reversible reaction. */
    static String reaction(Map locals = [:], String id, String scheme, String law) {
        def (from, to) = scheme.split('<?->', -1).collect { side ->
            side.tokenize().collect { """<speciesReference species="$it" stoichiometry="1"/>""" }.join()
        }
        String own = locals.collect { name, value -> """<localParameter id="$name" value="$value"/>""" }.join()
        """<reaction id="$id" reversible="${scheme.contains('<')}"><listOfReactants>$from</listOfReactants>""" +
                "<listOfProducts>$to</listOfProducts><kineticLaw>${math(law)}" +
                "<listOfLocalParameters>$own</listOfLocalParameters></kineticLaw></reaction>"
    }

    static String event(Map flags = [:], String id, String trigger, Map<String, String> set) {
        def all = [initialValue: true, persistent: true, early: true, more: ''] + flags
        String assignments = set.collect { name, value ->
            """<eventAssignment variable="$name">${math(value)}</eventAssignment>"""
        }.join()
        """<event id="$id" useValuesFromTriggerTime="$all.early">""" +
                "<trigger ${attributes(all.subMap('initialValue', 'persistent'))}>${math(trigger)}</trigger>" +
                "$all.more<listOfEventAssignments>$assignments</listOfEventAssignments></event>"
    }

    static String math(String formula) {
        wrapped(formula.startsWith('<') ? formula : markup(formula))
    }

    private static String wrapped(String markup) {
        """<math xmlns="http://www.w3.org/1998/Math/MathML">$markup</math>"""
    }

    /** #time is a csymbol, #pi a constant, and (@f x) calls the function f. */
    private static String markup(String formula) {
        def closers = []
        formula.findAll(/\([^\s()]+|\)|[^\s()]+/).collect { token ->
            if (token == ')') {
                return closers.removeLast()
            }
            if (!token.startsWith('(')) {
                return atom(token)
            }
            String head = token.drop(1)
            boolean bare = head in ['piecewise', 'piece', 'otherwise', 'degree', 'logbase']
            closers << (bare ? "</$head>" : '</apply>')
            bare ? "<$head>" : '<apply>' + (head ==~ /\w+/ ? "<$head/>" : atom(head - '@'))
        }.join()
    }

    private static String atom(String token) {
        if (token in ['#time', '#avogadro', '#delay', '#rateOf']) {
            return """<csymbol definitionURL="$SYMBOLS/${token.drop(1)}">x</csymbol>"""
        }
        token.startsWith('#') ? "<${token.drop(1)}/>" : token.double ? "<cn>$token</cn>" : "<ci> $token </ci>"
    }

    private static String attributes(Map all) {
        all.findAll { it.value != null }.collect { key, value -> """$key="$value\"""" }.join(' ')
    }
}
