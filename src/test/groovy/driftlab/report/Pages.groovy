package driftlab.report

import driftlab.figure.Figures
import driftlab.run.Results

/** Makes the page of a run. */
class Pages {
    static String of(Results results, String script = '') {
        def sources = [new ReportPage.SourceFile('s.groovy', script)]
        ReportPage.html(results, Figures.draw(results), ['summary.csv'], sources)
    }
}
