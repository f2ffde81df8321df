package driftlab.figure.chart

import spock.lang.Specification

class TicksSpec extends Specification {
    def 'values from #low to #high, log #log, get round ticks'() {
        expect:
        ticks(low, high, log).collect { it.text() + (it.exponent() ? '^' + it.exponent() : '') }.join(' ') == labels

        where:
        low    | high    | log   | labels
        0      | 1       | false | '0 0.2 0.4 0.6 0.8 1.0'
        -30    | 30      | false | '−20 0 20'
        1      | 150     | false | '0 50 100 150'
        0      | 3e-9    | false | '0 1×10^−9 2×10^−9 3×10^−9'
        0      | 3e12    | false | '0 1×10^12 2×10^12 3×10^12'
        5      | 5       | false | '4.6 4.8 5.0 5.2 5.4'
        0      | 0       | false | '−1.0 −0.5 0 0.5 1.0'
        0.01   | 100     | true  | '0.01 0.1 1 10 100'
        1      | 20      | true  | '1 2 5 10 20'
        1e-300 | 1       | true  | '10^−300 10^−200 10^−100 10^0'
        20     | 60      | true  | '20 30 40 50 60'
    }

    def 'any range gets at least two rising ticks, whose labels are their values'() {
        given:
        def random = new Random(1)
        def ranges = [[-Double.MAX_VALUE, Double.MAX_VALUE], [Double.MIN_VALUE, 1e-320d], [1d, Math.nextUp(1d)]] +
                (1..300).collect {
                    double low = random.nextGaussian() * 10d**random.nextInt(-300, 300)
                    [low, low + Math.abs(low) * Math.pow(10, random.nextInt(-16, 4))]
                }

        expect:
        ranges.every { low, high ->
            (low > 0 ? [false, true] : [false]).every { log ->
                def all = ticks(low, high, log)
                assert all.size() >= 2 && all*.text().size() <= 10
                assert all*.value() == all*.value().toUnique().toSorted()
                assert all.collect { read(it) } == all*.value()
                true
            }
        }
    }

    private static double read(Tick tick) {
        def mantissa = tick.exponent() ? (tick.text() - ~/×?10$/) ?: '1' : tick.text()
        "${mantissa}e${tick.exponent() ?: 0}".replace('−', '-').toDouble()
    }

    private static List<Tick> ticks(low, high, boolean log) {
        def extent = new Extent(new Axis('', log, Double.NaN, Double.NaN, []))
        extent.cover([low, high] as double[])
        Ticks.of(extent.scale(), 200, false).findAll { !it.minor }
    }
}
