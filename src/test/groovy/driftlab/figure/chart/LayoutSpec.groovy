package driftlab.figure.chart

import driftlab.figure.scene.Shape
import driftlab.figure.scene.Svg
import groovy.transform.CompileStatic
import spock.lang.Specification

class LayoutSpec extends Specification {
    static final int INK = 0x123456
    static final MarkStyle LOOK = MarkStyle.of('', INK)
    static final Axis UNIT = new Axis('', false, 0, 1, [])
    static final Axis FREE = Axis.linear('')

    def 'no text touches another, the data or the edge'() {
        given:
        def random = new Random(seed)
        def words = { (0..random.nextInt(it)).collect { 'word'.repeat(random.nextInt(1, 3)) }.join(' ') }
        def charts = (0..random.nextInt(5)).collect {
            def values = { double size = 10d**random.nextInt(-9, 9); [size * random.nextGaussian(), size] as double[] }
            new Chart(words(6), Axis.linear(words(8)), Axis.linear(words(8)), Axis.linear(words(3)),
                    (0..random.nextInt(6)).collect { new Mark.Line(values(), values(), MarkStyle.of(words(4) + it,
                            INK)) } +
                            new Mark.Points(values(), values(), values(), LOOK), Chart.ALONE)
        }
        def scene = SheetLayout.set(new Sheet(words(20), charts, random.nextInt(1, 4), 0, 0, [words(40)])).scene()
        def boxes = scene.shapes().findAll { it instanceof Shape.Text }.collect { box(it) }
        def frames = scene.shapes().findAll { it instanceof Shape.Stroke && it.runs() && it.runs()[0].length == 12 }
                .collect { it.runs()[0][0, 1, 4, 5] }

        expect:
        frames.size() == 2 * charts.size()
        boxes.every { it[0] >= 0 && it[1] >= 0 && it[2] <= scene.width() && it[3] <= scene.height() }
        overlaps((boxes + frames) as double[][]) == []

        where:
        seed << (1..12)
    }

    def 'a size that is asked for is met'() {
        when:
        def chart = Chart.of(Axis.linear('x'), Axis.linear('y'), [line([0, 1e6], [0, 1e-6], MarkStyle.of('a line',
                INK))])
        def scene = SheetLayout.set(new Sheet('title', [chart] * 4, 2, 640, 400, [])).scene()

        then:
        [scene.width(), scene.height()] == [640, 400]
    }

    def 'a line is cut at the edge of a range, breaks at a gap, and counts what it loses'() {
        when:
        def proof = set(UNIT, UNIT, line([0, 0.2, 0.6, 0.7, 0.8], [0, 0.5, 1.5, Double.NaN, 0.5], LOOK))

        then:
        inUnits(proof, Shape.Stroke) == [[0, 0, 0.2, 0.5, 0.4, 1]]
        inUnits(proof, Shape.Dots) == [[0.8, 0.5]]
        proof.notes() == ['Not shown: 1 value outside the range of the axes.']
    }

    def 'a log axis places by logarithm, and counts what it cannot'() {
        when:
        def proof = set(UNIT, new Axis('', true, 1, 100, []),
                new Mark.Points([0.1, 0.2, 0.3] as double[], [10, 0, -1] as double[], LOOK))

        then:
        inUnits(proof, Shape.Dots) == [[0.1, 0.5]]
        proof.notes() == ['Not shown: 2 values of 0 or less, on a log axis.']
        proof.scene().description().endsWith(proof.notes()[0])
        !proof.scene().shapes().any { it instanceof Shape.Text && it.text().contains('Not shown') }
    }

    def 'text at the edge of the axes moves inside them'() {
        when:
        def proof = set(UNIT, UNIT, new Mark.Label(x, 1, 'a long remark on this point', anchor, LOOK))
        def text = proof.scene().shapes().find { it instanceof Shape.Text && it.text().startsWith('a long') }
        def (left, right) = proof.scene().shapes().findAll { it instanceof Shape.Stroke }.last().runs()[0][0, 4]
        double start = text.x() - text.width() * anchor.ordinal() / 2

        then:
        left < start && start + text.width() < right

        where:
        x | anchor
        1 | Shape.Anchor.START
        0 | Shape.Anchor.END
    }

    def 'a million values stay small, and an outlier among them shows'() {
        given:
        def random = new Random(2)
        def x = random.doubles(1_000_000).toArray()
        def y = random.doubles(1_000_000, 0, 0.5).toArray()
        Arrays.sort(x)
        y[500_000] = 0.9

        when:
        def proof = set(UNIT, UNIT, mark(x, y))

        then:
        Svg.of(proof.scene()).length() < 300_000
        inUnits(proof, kind)[0].collate(2).any { it[1] == 0.9 }
        proof.notes() == []

        where:
        kind         | mark
        Shape.Dots   | { a, b -> new Mark.Points(a, b, LOOK) }
        Shape.Stroke | { a, b -> new Mark.Line(a, b, LOOK) }
    }

    def 'cells fill the rectangles about their centres'() {
        when:
        def proof = set(FREE, FREE, new Mark.Cells([1, 2] as double[], [10, 20] as double[],
                [Double.NaN, 1, Double.NaN, Double.NaN] as double[], false, LOOK))

        then:
        inUnits(proof, Shape.Fill) == [[0.5, 0.5, 1, 0.5, 1, 0, 0.5, 0]]
    }

    def 'charts share a legend only if it is true of all'() {
        expect:
        Legend.canServe([['a', 1], second].collect { Chart.of(FREE, FREE, [line([], [], MarkStyle.of(*it))]) }) ==
                shared

        where:
        second   | shared
        ['a', 1] | true
        ['b', 2] | true
        ['b', 1] | false
        ['', 1]  | false
        ['a', 2] | false
    }

    private static Mark line(List x, List y, MarkStyle look) {
        new Mark.Line(x as double[], y as double[], look)
    }

    private static SheetLayout.Proof set(Axis x, Axis y, Mark mark) {
        SheetLayout.set(Sheet.of(Chart.of(x, y, [mark])))
    }

    /** The places of the data's shapes of one kind, as shares of the frame, to two decimals. */
    private static List<List> inUnits(SheetLayout.Proof proof, Class kind) {
        def shapes = proof.scene().shapes()
        def (left, top, right, bottom) = shapes.findAll { it instanceof Shape.Stroke }.last().runs()[0][0, 1, 4, 5]
        shapes.findAll { kind.isInstance(it) && it.color() == INK }
                .collectMany { kind == Shape.Dots ? [it.centres()] : kind == Shape.Fill ? it.polygons() : it.runs() }
                .collect { run ->
                    run.toList().collate(2).collectMany { x, y ->
                        [(x - left) / (right - left), (bottom - y) / (bottom - top)]
                                .collect { Math.round(it * 100) / 100 }
                    }
                }
    }

    private static List<Double> box(Shape.Text text) {
        double start = -text.width() * text.anchor().ordinal() / 2
        double rise = 0.75 * text.size()
        double drop = 0.2 * text.size()
        text.upright() ?
                [text.x() - rise, text.y() - start - text.width(), text.x() + drop, text.y() - start] :
                [text.x() + start, text.y() - rise, text.x() + start + text.width(), text.y() + drop]
    }

    @CompileStatic
    private static List overlaps(double[][] boxes) {
        List found = []
        for (int i = 0; i < boxes.length; i++) {
            for (int j = 0; j < i; j++) {
                double[] a = boxes[i]
                double[] b = boxes[j]
                if (a[0] < b[2] && b[0] < a[2] && a[1] < b[3] && b[1] < a[3]) {
                    found << [a, b]
                }
            }
        }
        found
    }
}
