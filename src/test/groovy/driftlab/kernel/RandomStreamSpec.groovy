package driftlab.kernel

import driftlab.expr.Slot
import driftlab.step.Variate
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
        long key = Seeds.ofStream(7, Variate.NORMAL.seedText('z'))
        def references = (0..<MemoryLayout.LANES).collect {
            def seeder = new SplitMix64(Seeds.ofPath(key, it % 16, it.intdiv(16)))
            new XoShiRo256PlusPlus(seeder.nextLong(), seeder.nextLong(), seeder.nextLong(), seeder.nextLong())
        }

        expect:
        20.times {
            VariateGenerators.words(backend).run(memory, MemoryLayout.LANES, false)
            references.eachWithIndex { reference, lane ->
                assert Double.doubleToRawLongBits(memory[MemoryLayout.ORIGIN + lane]) == reference.nextLong()
                assert Double.doubleToRawLongBits(memory[MemoryLayout.ORIGIN + MemoryLayout.STRIDE + lane]) ==
                        reference.nextLong()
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
        Math.abs(meanPower(normals, order) - moment) < 4 * Math.sqrt(variance / (MemoryLayout.LANES * STEPS))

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
        double expected = MemoryLayout.LANES * STEPS * Erf.erfc(Math.abs(level) / Math.sqrt(2)) / 2

        expect:
        Math.abs(beyond(normals, level) - expected) < 4 * Math.sqrt(expected)

        where:
        level << [0.1d, -1d, 2d, -3d, 3d, -4d, 4d, 4.5d]
    }

    def 'the word #word gives a radius of #radius, so the tails go on beyond 9'() {
        given: 'a state whose next output is that word'
        def (stream, memory) = seeded(Variate.NORMAL, Backend.VECTOR)
        [0L, 1L, 2L, Long.rotateRight(word, 23)].eachWithIndex { long bits, int i ->
            memory[MemoryLayout.ORIGIN + (VariateGenerators.FIRST_STATE_ROW + i) * MemoryLayout.STRIDE] =
                    Double.longBitsToDouble(bits)
        }

        when:
        stream.draw(memory, 1, 0, 1)

        then:
        Math.abs(Math.hypot(memory[MemoryLayout.ORIGIN], memory[MemoryLayout.ORIGIN + MemoryLayout.STRIDE]) - radius) <
                1e-14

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
        int count = MemoryLayout.LANES * 4000

        expect:
        Math.abs(meanPower(values, 1) - 1) < 4 / Math.sqrt(count)
        Math.abs(beyond(values, 6) - count * Math.exp(-6)) < 4 * Math.sqrt(count * Math.exp(-6))
    }

    def 'at depth #depth the parts of each step add up to the increments of the depth above, and are standard'() {
        given:
        def (coarse, fine) = [depth - 1, depth].collect { draw(Variate.NORMAL, Backend.VECTOR, 8 << it, it) }

        expect:
        [0, 17, 255].every { lane ->
            (0..<coarse[lane].length).every {
                Math.abs((fine[lane][2 * it] + fine[lane][2 * it + 1]) / Math.sqrt(2) - coarse[lane][it]) < 1e-14
            }
        }
        Math.abs(meanPower(fine, 2) - 1) < 4 * Math.sqrt(2 / (MemoryLayout.LANES * (8 << depth)))
        [1, 2, 3, 4].every { Math.abs(correlationScore(fine, 0, it, false)) < 4 }

        where:
        depth << [1, 2, 3, 8]
    }

    private static List seeded(Variate variate, Backend backend, int depth = 0) {
        def layout = new MemoryLayout(MemoryLayout.LANES)
        layout.indexOf(new Slot(variate, 'z'))
        def noise = new RefinableNoise(layout.streams(backend), layout, depth, 7)
        def memory = MemoryLayout.newMemory(noise.rows())
        def lanes = 0..<MemoryLayout.LANES
        noise.seed(memory, lanes.collect { it % 16 } as int[], lanes*.intdiv(16) as long[])
        [noise, memory]
    }

    @CompileStatic
    private static double[][] draw(Variate variate, Backend backend, int steps, int depth = 0) {
        List both = seeded(variate, backend, depth)
        double[] memory = (double[]) both[1]
        double[][] values = new double[MemoryLayout.LANES][steps]
        for (int step = 0; step < steps; step += 2) {
            ((RefinableNoise) both[0]).draw(memory, MemoryLayout.LANES, step, 1)
            for (int lane = 0; lane < MemoryLayout.LANES; lane++) {
                values[lane][step] = memory[MemoryLayout.ORIGIN + lane]
                values[lane][step + 1] = memory[MemoryLayout.ORIGIN + MemoryLayout.STRIDE + lane]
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
            for (int step = steps; step < z[path].length; step++) {
                double a = z[path][step]
                double b = z[path - paths][step - steps]
                total += ofSquares ? (a * a - 1d) * (b * b - 1d) / 2d : a * b
            }
        }
        total / Math.sqrt((z.length - paths) * (double) (z[0].length - steps))
    }
}
