package driftlab.validation

/** A script, and the right values of some cells of its tables. */
class KnownProblem {
    /** One cell. Its standard error is the table's, unless a formula in the number of paths gives a larger one. */
    static class Cell {
        String table = 'summary'
        String column
        int point = 0
        Double time
        double exact
        Closure<Double> error = { 0d }
    }

    String family
    String model
    double end
    int paths

    /** A step that is coarse for this problem. Typed steps lie between it and a few hundredths of it. */
    double coarse
    List<String> schemes = ['auto']
    List<String> lines = []
    List<Cell> cells = []

    /** Adds a measure whose mean is known, or a record of it whose mean is known at each of two times. */
    void mean(Random random, String expression, Closure<Double> exactAt, boolean probability = false) {
        String name = "m${lines.size()}"
        boolean recorded = random.nextInt(3) == 0 && !lines.any { it.startsWith('record') }
        boolean alongPath = expression =~ /timeAverage|maximum|firstTime/
        lines << (recorded ? "record $name: $expression, every: ${end / 4}" :
                "measure $name: ${alongPath ? expression : "last($expression)"}")
        (recorded ? [end / 4, end] : [end]).each { double time ->
            double exact = exactAt(time)
            cells << new Cell(table: recorded ? 'series' : 'summary', column: "${name}_mean", exact: exact,
                    time: recorded ? time : null,
                    error: { n -> probability ? Math.sqrt((Math.max(0d, exact * (1 - exact)) + 1d / n) / n) : 0d })
        }
    }

    /** Adds a quantile at the end. The quantile function also gives its standard error. */
    void quantile(String expression, double probability, Closure<Double> inverse) {
        String name = "q${lines.size()}"
        lines << "derive $name: quantile(last($expression), $probability)"
        double slope = (inverse(probability + 0.01d) - inverse(probability - 0.01d)) / 0.02d
        cells << new Cell(column: name, exact: inverse(probability),
                error: { n -> slope * Math.sqrt(probability * (1 - probability) / n) })
    }

    /** Adds the standard deviation of a normal quantity at the end. */
    void normalSd(String expression, double exact) {
        String name = "s${lines.size()}"
        lines << "measure $name: last($expression)"
        cells << new Cell(column: "${name}_sd", exact: exact, error: { n -> exact / Math.sqrt(2d * n) })
    }

    /** Its decimals become parameters, so that problems of one shape share their compiled loops. */
    String script(String scheme, Object step) {
        List<String> values = []
        def (equations, results) = [model, lines.join('\n')].collect { text ->
            text.replaceAll(/(?<!every: |\), |[\d.])\d+\.\d+(E-?\d+)?/) { "p${(values << it[0]).size()}" }
        }
        "model('m') {\nparameters ${values.withIndex(1).collect { v, n -> "p$n: $v" }.join(', ')}\n$equations\n}\n" +
                "experiment('e') {\nmodel 'm'; scheme '$scheme'\n" +
                "time until: $end${step ? ", step: $step" : ''}\n$results\n}\n"
    }
}
