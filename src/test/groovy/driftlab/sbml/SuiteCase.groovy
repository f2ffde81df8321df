package driftlab.sbml

import driftlab.api.Driftlab
import driftlab.api.Result
import driftlab.sbml.ImportOptions.ReactionNoise

import java.nio.file.Path

/** One model of the SBML Test Suite, with its settings and the results that it should give. */
class SuiteCase {
    final File model
    final Map<String, String> settings
    final Map<String, List<Double>> expected

    SuiteCase(File model) {
        this.model = model
        def beside = { String end -> new File(model.parentFile, "${model.parentFile.name}-$end").readLines() }
        settings = beside('settings.txt').findAll { it.contains(':') }*.split(':', 2)
                .collectEntries { [it[0].trim(), it[1].trim()] }
        def rows = beside('results.csv').findAll { it.trim() }*.split(',').collect { it*.trim() }
        expected = rows.transpose().collectEntries { [it.head(), it.tail().collect { cell -> number(cell) }] }
    }

    /** Each model file of each case in a folder of numbered cases. */
    static List<SuiteCase> allIn(File folder) {
        (folder.listFiles() ?: []).findAll { it.directory }.sort().collectMany { each ->
            each.listFiles().findAll { it.name ==~ /\d+-sbml-l[23]v\d\.xml/ }.sort().collect { new SuiteCase(it) }
        }
    }

    List<String> list(String key) {
        settings[key].tokenize(', ')
    }

    /**
     * Runs the imported script with more on its record line: each variable under the name wanted_ID, in the sense that
     * the settings ask for, and whatever the closure makes of the id and its formula.
     */
    Result run(ReactionNoise noise, Closure<Driftlab> setUp, Closure<List<String>> more = { id, formula -> [] }) {
        double until = number(settings.start) + number(settings.duration)
        def options = new ImportOptions(noise, until, number(settings.duration) / number(settings.steps), true)
        String script = SbmlImport.of(model.toPath(), options).script()
        def read = SbmlReader.read(model.toPath())
        def names = new SbmlSymbols(read).names
        def records = list('variables').collectMany { id ->
            def species = id in list('concentration') ? read.species().find { it.id() == id } : null
            String formula = names.of(id) + (species ? " / ${names.of(species.compartment())}" : '')
            ["wanted_$id: $formula"] + more(id, formula)
        }
        setUp(Driftlab.script(script.replaceFirst(/(?m)^    record /, "    record ${records.join(', ')}, "),
                Path.of('.'))).run().first()
    }

    @Override
    String toString() {
        model.name
    }

    static double number(String text) {
        Double.parseDouble(text.replaceFirst(/(?i)inf$/, 'Infinity').replaceFirst(/(?i)nan/, 'NaN'))
    }
}
