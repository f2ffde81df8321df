package driftlab.release

import driftlab.api.Driftlab

import java.nio.file.Path

/** Runs a released script at a small size, and lists the header of each table that it gives. */
class ReleasedTables {
    static List<String> headers(Path script) {
        def study = Driftlab.file(script)
        study = script.endsWith('detector-fit.groovy') ? study.set('c2', 8).set('v2', 70).set('error', 0.04)
                : study.paths(2)
        study.run().collectMany { result ->
            result.tableNames().collect { "${result.name()}/${it}.csv: ${result.table(it).columnNames().join(',')}" }
        }*.toString()
    }
}
