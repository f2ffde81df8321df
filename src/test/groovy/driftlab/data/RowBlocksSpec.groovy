package driftlab.data

import spock.lang.Specification

class RowBlocksSpec extends Specification {
    def 'with rows correlated at #rho, the 95% interval of a mean holds the truth about that often'() {
        given:
        def random = new Random(5)

        when:
        int covered = (1..400).count {
            double[] values = series(random, rho)
            return Math.abs(values.sum()) < 1.96 * Math.sqrt(RowBlocks.of([values]).varianceOfSum(values))
        }

        then: 'blocks of ten rows would give 60% at 0.95'
        covered in 360..394

        where:
        rho << [0d, 0.8d, 0.95d]
    }

    private static double[] series(Random random, double rho) {
        double[] values = new double[1000]
        double x = random.nextGaussian()
        for (int i = 0; i < values.length; i++) {
            x = rho * x + Math.sqrt(1 - rho * rho) * random.nextGaussian()
            values[i] = x
        }
        values
    }
}
