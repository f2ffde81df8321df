package driftlab.statistics

import spock.lang.Specification

class ParetoTailSpec extends Specification {
    def 'the fit finds the shape #shape of a generalised Pareto sample'() {
        given:
        def random = new Random(1)
        double[] sample = (1..20000).collect { (Math.pow(random.nextDouble(), -shape) - 1) / shape }.sort()

        when:
        def tail = ParetoTail.of(sample)

        then:
        tail.fitted() == (int) (3 * Math.sqrt(20000))
        Math.abs(tail.shape() - shape) < 4 * (1 + shape) / Math.sqrt(tail.fitted())

        where:
        shape << [0.05d, 0.5d, 1.2d]
    }

    def 'a sample in which three values stand out has no shape, and three outliers'() {
        expect:
        with(ParetoTail.of(([0d] * 100 + [1d, 2d, 3d]) as double[])) {
            shape().isNaN()
            outliers() == 3
            carriers() == 1
        }
    }
}
