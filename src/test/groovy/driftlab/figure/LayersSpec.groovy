package driftlab.figure

import static driftlab.figure.Sheets.marks
import static driftlab.figure.Sheets.one

import driftlab.figure.chart.Mark
import spock.lang.Specification

class LayersSpec extends Specification {
    static final String GRID = 'sweep a: [1, 2, 3]\nsweep b: [10, 20]'
    static final String RUN = 'time until: 1, step: 0.05\nmeasure end: last(x)'
    static final double GAP = Double.NaN

    def 'a line runs along what its x is made of, with a series for each other value'() {
        when:
        def lines = marks(one(GRID, "line x: $x, y: a * b $more"), Mark.Line)

        then:
        lines.collectEntries { [it.look().label(), it.y() as List] } == series
        lines*.look()*.color().toSet().size() == series.size()
        lines*.look()*.dash().toSet().size() == series.size()

        where:
        x       | more         | series
        'a'     | ''           | ['b = 10': [10d, 20d, 30d], 'b = 20': [20d, 40d, 60d]]
        '2 * b' | ''           | ['a = 1': [10d, 20d], 'a = 2': [20d, 40d], 'a = 3': [30d, 60d]]
        'a + b' | ', along: b' | ['a = 1': [10d, 20d], 'a = 2': [20d, 40d], 'a = 3': [30d, 60d]]
        'a + b' | ', color: a' | ['a = 1': [10d, 20d], 'a = 2': [20d, 40d], 'a = 3': [30d, 60d]]
    }

    def 'series that are all the same are drawn once'() {
        expect:
        marks(one(GRID, 'line x: a, y: a * a'), Mark.Line)*.y() == [[1, 4, 9] as double[]]
    }

    def 'many series get a colour bar'() {
        when:
        def sheet = one('sweep a: 1..3\nsweep b: 1..20', 'line x: a, y: a * b')

        then:
        marks(sheet, Mark.Line).collect { it.shades()[0] } == (1..20)*.toDouble()
        sheet.charts()[0].shade().label() == 'b'
    }

    def 'of too many series an even sample is drawn, and a note says so'() {
        when:
        def sheet = one('sweep a: 1..2\nsweep b: 1..1000', 'line x: a, y: a * b')
        def shades = marks(sheet, Mark.Line).collect { it.shades()[0] }

        then:
        [shades.size(), shades.first(), shades.last()] == [200, 1d, 1000d]
        sheet.notes() == ['Drawn: an even sample of 200 series of a * b out of 1,000.']
    }

    def 'a curve keeps the order of #design'() {
        expect:
        marks(one(design, "line x: $x, y: a"), Mark.Line)[0].y() as List == order*.toDouble()

        where:
        design               | x              | order
        'sweep a: 1..4'      | '(a - 2.6)**2' | [1, 2, 3, 4]
        'sweep a: [3, 1, 2]' | 'a'            | [1, 2, 3]
    }

    def 'a line over a sample runs by rising x'() {
        when:
        def x = marks(one('sample 20, a: uniform(1, 2)', 'line x: -a, y: a'), Mark.Line)[0].x() as List

        then:
        x.size() == 20
        x == x.toSorted()
    }

    def 'where: and missing values leave gaps, and only the missing are noted'() {
        when:
        def sheet = one('sweep a: 1..5', 'line x: a, y: a, where: a != 3\nline x: a, y: sqrt(a - 2.5) * 0')

        then:
        marks(sheet, Mark.Line)*.y()*.toList() == [[1d, 2d, GAP, 4d, 5d], [GAP, GAP, 0d, 0d, 0d]]
        sheet.notes() == ['Not shown: 2 values of sqrt(a - 2.5) * 0, missing or infinite.']
    }

    def 'panels hold the values of their titles'() {
        when:
        def sheet = one("$GRID\nsweep s: [1, 2]", 'line x: s, y: a * b * s', "panels: [b, 'a']")

        then:
        sheet.columns() == 3
        sheet.charts()*.title() == [10, 20].collectMany { b -> (1..3).collect { "b = $b, a = $it".toString() } }
        (0..5).collect { marks(sheet, Mark.Line, it)[0].y()[0] } == [10d, 20d, 30d, 20d, 40d, 60d]
    }

    def 'panels by time show a series at each time, and a point-level line in all'() {
        when:
        def sheet = one("sweep a: 1..3\nnoise 'none'\ntime until: 1, step: 0.001\npaths 1\nrecord x, every: 0.5",
                'line x: a, y: mean(x)\nline x: a, y: a', 'panels: t')

        then:
        sheet.charts()*.title() == ['t = 0', 't = 0.5', 't = 1']
        (0..2).every { n ->
            def (decay, plain) = marks(sheet, Mark.Line, n)
            plain.y().length == 3 && (1..3).every { Math.abs(decay.y()[it - 1] - 2 * Math.exp(-it * n / 2)) < 1e-5 }
        }
    }

    def 'a panel line starts a chart, which inherits what it leaves out'() {
        when:
        def charts = one('sweep a: 1..3', "line x: a, y: a\npanel y: 'own', logY: false\nline x: a, y: -a",
                "x: 'shared', logY: true").charts()

        then:
        charts.collect { [it.x().label(), it.y().label(), it.y().log()] } ==
                [['shared', 'a', true], ['shared', 'own', false]]
        charts[0].family() != charts[1].family()
    }

    def 'a colour sorts values into classes: #color'() {
        when:
        def sheet = one('sweep a: 1..4', "points x: a, y: a, color: $color")
        def points = marks(sheet, Mark.Points)

        then:
        points.collectEntries { [it.look().label(), it.x()*.intValue()] } == classes
        points*.look()*.marker().toSet().size() == classes.size()
        sheet.notes().size() == notes

        where:
        color                                   | classes                                     | notes
        'a > 3'                                 | [otherwise: [1, 2, 3], 'a > 3': [4]]        | 0
        "floor(a / 2), labels: ['p', 'q', 'r']" | [p: [1], q: [2, 3], r: [4]]                 | 0
        "a, labels: ['p', 'q', 'r']"            | [q: [1], r: [2], 'none of these': [3, 4]]   | 1
    }

    def 'a measured condition colours each path by its own value'() {
        when:
        def (low, high) = marks(one("$RUN, up: last(x > 0.7)", 'points x: a, y: end, color: up'), Mark.Points)

        then:
        [low, high]*.look()*.label() == ['not up', 'up']
        low.y().every { it <= 0.7 } && high.y().every { it > 0.7 }
        low.y().length + high.y().length == 1000
    }

    def 'variants are series, can be picked, and can stand on an axis'() {
        given:
        def variants = "variant('p') { set b: 2 }\nvariant('q') { set b: 5 }"

        when:
        def sheet = one("$variants\nsweep a: 1..2", "line x: a, y: a * b\npoints x: a, y: a * b, variant: 'q'")
        def listed = one(variants, "points x: b, y: 'variant', xError: 1")
        def names = listed.charts()[0].y().categories()

        then:
        marks(sheet, Mark.Line).collectEntries { [it.look().label(), it.y()*.intValue()] } == [p: [2, 4], q: [5, 10]]
        marks(sheet, Mark.Points)*.y() == [[5, 10] as double[]]
        with(marks(listed, Mark.Points)[0]) {
            y().collect { names[it as int] } == ['p', 'q']
            x() as List == [2d, 5d]
        }
        with(marks(listed, Mark.Whiskers)[0]) { low() as List == [1d, 4d] && high() as List == [3d, 6d] }
    }

    def 'a colour map is cells on a grid, and dots elsewhere'() {
        when:
        def cells = marks(one(GRID, 'colorMap x: a, y: b, color: a + b'), Mark.Cells)[0]
        def dots = marks(one('sample 9, a: uniform(1, 2), b: uniform(1, 2)', 'colorMap x: a, y: b, color: a + b'),
                Mark.Points)[0]
        def hidden = one("$GRID\nsweep s: [1, 2]", 'colorMap x: a, y: b, color: s')

        then:
        cells.values()*.intValue() == [11, 12, 13, 21, 22, 23]
        (0..8).every { dots.shades()[it] == dots.x()[it] + dots.y()[it] }
        hidden.notes() == ['Several values of s lie at one place, where only one can be seen.']
    }

    def 'a histogram has area 1, and exact: adds the normal law of an Ornstein-Uhlenbeck process'() {
        when:
        def sheet = one('paths 4000\ntime until: 10, step: 0.1\nmeasure end: last(x)',
                'histogram x: end, exact: true\npanel()\ncdf x: end, exact: true')
        def bars = marks(sheet, Mark.Bars)[0]
        def density = marks(sheet, Mark.Line)[0]
        def (steps, law) = marks(sheet, Mark.Line, 1)
        def variance = 0.125

        then:
        Math.abs(bars.heights().sum() * (bars.edges()[1] - bars.edges()[0]) - 1) < 1e-12
        density.x().indices.every {
            def normal = Math.exp(-density.x()[it]**2 / 2 / variance) / Math.sqrt(2 * Math.PI * variance)
            Math.abs(density.y()[it] - normal) < 1e-5
        }
        steps.y().last() == 1
        Math.abs(law.x()[law.y().findIndexOf { Math.abs(it - 0.975) < 1e-9 }] - 1.959964 * Math.sqrt(variance)) < 1e-5
    }

    def 'exact: says why there is no law for #measure'() {
        expect:
        one("set a: $a\ntime until: 1, step: 0.1\nmeasure m: $measure", 'histogram x: m, exact: true')
                .notes().any { it.startsWith('No exact curve at point 0, as ') }

        where:
        a  | measure
        -1 | 'last(x)'
        1  | 'last(x * t)'
    }

    def 'a histogram of a point-level quantity runs across the points, and counts what lies outside its bins'() {
        when:
        def sheet = one('sweep a: 1..10', 'histogram x: a, bins: [0, 2, 4, 8], counts: true')

        then:
        marks(sheet, Mark.Bars)*.heights() == [[1, 2, 5] as double[]]
        sheet.notes() == ['Not shown: 2 values of a outside the bins or the axis.']
    }

    def 'paths draws each kept path, and says that they are a sample'() {
        given:
        def results = Sheets.run("""paths 50\ntime until: 1, step: 0.1\nrecord x, every: 0.5, keep: 3
            output { figure('f') { paths y: x } }""")
        def sheet = Sheets.of(results).first()

        expect:
        marks(sheet, Mark.Line)*.y() == results.variants()[0].points()[0].trajectories().collect { it[0] }
        sheet.notes() == ['Drawn: a sample of 3 paths out of 50.']
    }

    def 'a reference line is drawn once for each value that it takes'() {
        expect:
        marks(one(GRID, 'line x: a, y: b\nvertical x: b / 10\nhorizontal y: 7'), Mark.Rule)
                .collect { [it.vertical(), it.at() as List] } == [[true, [1d]], [true, [2d]], [false, [7d]]]
    }

    def 'a quantile over time comes from the kept paths, and says so'() {
        when:
        def sheet = Sheets.one('paths 4000; time until: 1, step: 0.05; record x, every: 0.5, keep: 2000',
                'band x: t, low: quantile(x, 0.05), high: quantile(x, 0.95)')
        def band = Sheets.marks(sheet, Mark.Band).first()
        double sd = Math.sqrt(0.125 * (1 - Math.exp(-2)))

        then: 'the standard error of such a quantile is 0.047 sd'
        [band.low()[0], band.high()[0]] == [2d, 2d]
        Math.abs(band.low()[2] - (2 / Math.E - 1.645 * sd)) < 4 * 0.047 * sd
        Math.abs(band.high()[2] - (2 / Math.E + 1.645 * sd)) < 4 * 0.047 * sd
        sheet.notes().any { it.contains('as few as 2,000 of 4,000 paths') }
    }

    def 'a statistic over time says how few paths had a value'() {
        expect:
        Sheets.one('paths 100; time until: 1, step: 0.1; record hit: firstTime(x < 0.7), every: 0.5',
                'line x: t, y: mean(hit)').notes().any { it =~ /as few as \d+ of 100 paths/ }
    }

    def 'a figure of #y says how few paths it rests on: #noted'() {
        expect:
        Sheets.one('sweep a: [1, 2]; paths 100; time until: 1, step: 0.1; measure hit: firstTime(x < 0.7)',
                "line x: a, y: $y").notes().any { it =~ /as few as \d+ of 100 paths/ } == noted

        where:
        y                 | noted
        'mean(hit)'       | true
        'count(hit)'      | false
        'mean(hit <= 1)'  | false
    }
}
