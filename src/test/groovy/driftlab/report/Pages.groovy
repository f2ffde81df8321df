package driftlab.report

import driftlab.figure.Figures
import driftlab.results.Results
import driftlab.source.TextFile

/** Makes the page of a run. */
class Pages {
    static String of(Results results, String script = '') {
        def sources = [new TextFile('s.groovy', script)]
        ReportPage.html(results, Figures.draw(results), ['summary.csv'], sources)
    }
}
