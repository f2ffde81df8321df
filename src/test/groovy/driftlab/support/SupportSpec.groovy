package driftlab.support

import spock.lang.Specification

class SupportSpec extends Specification {
    def 'the round numbers about #value are #below and #above'() {
        expect:
        RoundNumbers.atMost(value as double) == below as double
        RoundNumbers.atLeast(value) == above

        where:
        value  | below | above
        0.1    | 0.1   | 0.1
        0.11   | 0.1   | 0.2
        2.0    | 2     | 2
        3.0    | 2     | 5
        0.0051 | 0.005 | 0.01
        999.0  | 500   | 1000
    }

    def 'distinct values rise, have one zero, and are finite'() {
        expect:
        Sorted.distinct([3, -0d, 0, Double.NaN, 1, 3, Double.POSITIVE_INFINITY] as double[]) == [0, 1, 3] as double[]
    }

    def '#value lies in cell #cell of 0, 1, 3'() {
        expect:
        Sorted.cell([0, 1, 3] as double[], value as double) == cell

        where:
        value | cell
        -1    | 0
        0.5   | 0
        1     | 1
        3     | 1
        9     | 1
    }

    def 'an even sample has both ends'() {
        expect:
        EvenSample.of(3, 11).toArray() == [0, 5, 10] as int[]
        EvenSample.of(1, 11).toArray() == [0] as int[]
    }

    def 'counts and lists read as prose'() {
        expect:
        [Prose.count(1, 'path'), Prose.count(1_234_567, 'path')] == ['1 path', '1,234,567 paths']
        [Prose.listed(['a']), Prose.listed(['a', 'b', 'c'])] == ['a', 'a, b and c']
    }

    def 'what work on a deep stack throws reaches the caller as it is'() {
        when:
        Threads.onDeepStack { throw new ArithmeticException('own') }

        then:
        thrown(ArithmeticException)
    }
}
