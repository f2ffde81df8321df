package driftlab.kernel

import groovy.transform.CompileStatic
import spock.lang.Specification

class EmulatedFmaSpec extends Specification {
    def 'it gives the bits of Math.fma for factors of #bits bits within 2^#range'() {
        expect:
        misses(bits, range) == []

        where: 'short factors make ties, and a wide range overflows and underflows'
        [bits, range] << [[53, 27, 28, 4], [2, 60, 540, 1070]].combinations()
    }

    def 'it gives them at the edges too'() {
        given:
        def edges = [0d, Double.MIN_VALUE, Double.MIN_NORMAL, 1e-270d, 1e-150d, Math.nextDown(1d), 1d, 3d, 1e154d,
                     1e297d, Double.MAX_VALUE, Double.POSITIVE_INFINITY, Double.NaN].collectMany { [it, it * -1d] }

        expect:
        [edges, edges, edges].combinations().findAll { a, b, c -> !agrees(a, b, c) } == []
    }

    @CompileStatic
    private static List misses(int bits, int range) {
        def random = new SplittableRandom(bits + range)
        List found = []
        for (int i = 0; i < 100_000 && found.size() < 3; i++) {
            double a = number(random, bits, random.nextInt(-range, range))
            double b = number(random, bits, random.nextInt(-range, range))
            double near = number(random, i % 2 == 0 ? 53 : bits, Math.getExponent(a * b) + random.nextInt(-110, 110))
            for (double c : [near, -a * b, near - a * b]) {
                if (!agrees(a, b, c)) {
                    found << [a, b, c]
                }
            }
        }
        found
    }

    /** Some are just off a power of two, so that products fall just off a tie. */
    @CompileStatic
    private static double number(SplittableRandom random, int bits, int exponent) {
        long least = 1L << (bits - 1)
        long digits = least + (random.nextBoolean() ? random.nextLong(least) : random.nextLong(-3, 4))
        Math.scalb((double) (random.nextBoolean() ? digits : -digits), exponent - bits + 1)
    }

    @CompileStatic
    private static boolean agrees(double a, double b, double c) {
        Double.compare(EmulatedFma.fma(a, b, c), Math.fma(a, b, c)) == 0
    }
}
