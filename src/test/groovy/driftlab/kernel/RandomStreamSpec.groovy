package driftlab.kernel

import driftlab.scheme.Variate
import groovy.transform.CompileStatic
import org.apache.commons.math3.special.Erf
import org.apache.commons.rng.core.source64.SplitMix64
import org.apache.commons.rng.core.source64.XoShiRo256PlusPlus
import spock.lang.Shared
import spock.lang.Specification

class RandomStreamSpec extends Specification {
    static final int STEPS = 40_000

    /** Ten million normals, by path and step. */
    @Shared
    double[][] normals = draw(Variate.NORMAL, Backend.VECTOR, STEPS)

    def 'each lane of the #backend generator is xoshiro256++, seeded by SplitMix64'() {
        given:
        def memory = seeded(Variate.NORMAL, backend).last()
        def references = (0..<Layout.LANES).collect {
            def seeder = new SplitMix64(Seeds.ofPath(Seeds.ofStream(7, 'z'), it % 16, it.intdiv(16)))
            new XoShiRo256PlusPlus(seeder.nextLong(), seeder.nextLong(), seeder.nextLong(), seeder.nextLong())
        }

        expect:
        20.times {
            Generators.words(backend).run(memory, Layout.LANES, false)
            references.eachWithIndex { reference, lane ->
                assert Double.doubleToRawLongBits(memory[Layout.ORIGIN + lane]) == reference.nextLong()
                assert Double.doubleToRawLongBits(memory[Layout.ORIGIN + Layout.STRIDE + lane]) == reference.nextLong()
            }
        }

        where:
        backend << Backend.values()
    }

    def 'both backends draw the same #variate variates'() {
        expect:
        draw(variate, Backend.SCALAR, 50) == draw(variate, Backend.VECTOR, 50)

        where:
        variate << Variate.values()
    }

    def 'moment #order of the normals is #moment'() {
        expect:
        Math.abs(meanPower(normals, order) - moment) < 4 * Math.sqrt(variance / (Layout.LANES * STEPS))

        where:
        order | moment | variance
        1     | 0      | 1
        2     | 1      | 2
        3     | 0      | 15
        4     | 3      | 96
        6     | 15     | 10170
    }

    def 'the tail beyond #level has the normal weight'() {
        given:
        double expected = Layout.LANES * STEPS * Erf.erfc(Math.abs(level) / Math.sqrt(2)) / 2

        expect:
        Math.abs(beyond(normals, level) - expected) < 4 * Math.sqrt(expected)

        where:
        level << [0.1d, -1d, 2d, -3d, 3d, -4d, 4d, 4.5d]
    }

    def 'the word #word gives a radius of #radius, so the tails go on beyond 9'() {
        given: 'a state whose next output is that word'
        def (stream, memory) = seeded(Variate.NORMAL, Backend.VECTOR)
        [0L, 1L, 2L, Long.rotateRight(word, 23)].eachWithIndex { long bits, int i ->
            memory[Layout.ORIGIN + (Generators.FIRST_STATE_ROW + i) * Layout.STRIDE] = Double.longBitsToDouble(bits)
        }

        when:
        stream.draw(memory, 1)

        then:
        Math.abs(Math.hypot(memory[Layout.ORIGIN], memory[Layout.ORIGIN + Layout.STRIDE]) - radius) < 1e-14

        where:
        word << [0L, 5L, 4097L, 1L << 62, -1L]
        radius = word < 0 ? 0 : Math.sqrt(-2 * Math.log((word | 1) * Math.pow(2, -64)))
    }

    def 'normals #paths paths and #steps steps apart are uncorrelated, and so are their squares'() {
        expect:
        [false, true].every { Math.abs(correlationScore(normals, paths, steps, it)) < 4 }

        where:
        paths | steps
        1     | 0
        16    | 0
        17    | 1
        0     | 1
        0     | 2
    }

    def 'exponential variates have mean 1 and the right tail'() {
        given:
        def values = draw(Variate.EXPONENTIAL, Backend.VECTOR, 4000)
        int count = Layout.LANES * 4000

        expect:
        Math.abs(meanPower(values, 1) - 1) < 4 / Math.sqrt(count)
        Math.abs(beyond(values, 6) - count * Math.exp(-6)) < 4 * Math.sqrt(count * Math.exp(-6))
    }

    private static List seeded(Variate variate, Backend backend) {
        def layout = new Layout()
        def stream = new RandomStream('z', variate, layout, backend)
        def memory = layout.newMemory()
        def lanes = 0..<Layout.LANES
        stream.seed(memory, 7, lanes.collect { it % 16 } as int[], lanes*.intdiv(16) as long[], false)
        [stream, memory]
    }

    @CompileStatic
    private static double[][] draw(Variate variate, Backend backend, int steps) {
        List both = seeded(variate, backend)
        double[] memory = (double[]) both[1]
        double[][] values = new double[Layout.LANES][steps]
        for (int step = 0; step < steps; step += 2) {
            ((RandomStream) both[0]).draw(memory, Layout.LANES)
            for (int lane = 0; lane < Layout.LANES; lane++) {
                values[lane][step] = memory[Layout.ORIGIN + lane]
                values[lane][step + 1] = memory[Layout.ORIGIN + Layout.STRIDE + lane]
            }
        }
        values
    }

    @CompileStatic
    private static double meanPower(double[][] values, int order) {
        double total = 0
        for (double[] path : values) {
            for (double z : path) {
                double product = 1
                for (int i = 0; i < order; i++) {
                    product *= z
                }
                total += product
            }
        }
        total / (values.length * values[0].length)
    }

    @CompileStatic
    private static long beyond(double[][] values, double level) {
        long count = 0
        for (double[] path : values) {
            for (double z : path) {
                count += z / level > 1d ? 1 : 0
            }
        }
        count
    }

    /** The correlation in standard errors. */
    @CompileStatic
    private static double correlationScore(double[][] z, int paths, int steps, boolean ofSquares) {
        double total = 0
        for (int path = paths; path < z.length; path++) {
            for (int step = steps; step < STEPS; step++) {
                double a = z[path][step]
                double b = z[path - paths][step - steps]
                total += ofSquares ? (a * a - 1d) * (b * b - 1d) / 2d : a * b
            }
        }
        total / Math.sqrt((z.length - paths) * (double) (STEPS - steps))
    }
}
