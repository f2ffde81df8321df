package driftlab.sbml

import driftlab.api.Driftlab
import driftlab.api.Table
import driftlab.sbml.ImportOptions.ReactionNoise
import driftlab.source.BadInput
import driftlab.source.Problem
import spock.lang.Specification
import spock.lang.TempDir

import java.nio.file.Files
import java.nio.file.Path

/** Imports a model that a specification wrote, and runs it to t = 2 with a record at each whole time. */
abstract class ImportingSpecification extends Specification {
    @TempDir
    Path home

    SbmlImport imported(Map options = [:], String xml) {
        SbmlImport.of(Files.writeString(home.resolve('m.xml'), xml), new ImportOptions(
                (options.noise ?: 'NONE') as ReactionNoise, options.until ?: 2, 1, options.amounts ?: false))
    }

    Driftlab study(Map options = [:], List<String> elements) {
        Driftlab.script(imported(options, Sbml.model(elements)).script(), home)
    }

    Table series(Map options = [:], List<String> elements) {
        study(options, elements).run().first().table('series')
    }

    List<Problem> refusals(Map options = [:], String xml) {
        try {
            imported(options, xml)
            []
        } catch (BadInput refused) {
            refused.problems()
        }
    }

    /** A chosen step aims at a bias of a millionth. */
    static boolean follows(Table series, String name, Closure<Number> exact) {
        [series.numbers('t').toList(), series.numbers("${name}_mean").toList()].transpose().each { t, found ->
            assert Math.abs(found - exact(t)) <= 1e-5 * Math.max(1d, Math.abs(exact(t) as double)), "$name($t) = $found"
        }
        series.rowCount() > 1
    }
}
