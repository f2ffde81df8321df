package driftlab.engine

import static driftlab.Lab.planFold

import spock.lang.Specification

class ResultSizeSpec extends Specification {
    def 'the size that is told ahead holds the result, and is not far above it: #lines'() {
        given:
        def job = planFold("sweep N: [30, 60, 100]; time until: N / 100, step: 0.05; $lines").job()
        def simulator = new Simulator(job)
        def size = new ResultSize(job)

        expect:
        new BlockPartition(job).collect { size.of(it) / BlockCodec.encode(simulator.run(it) { }).length }.every {
            it >= 1 && it < 6
        }

        where:
        lines << [
            'paths 5; measure m: last(n1)',
            "paths 700; measure m: last(n1), p: maximum(q); output { table 'paths' }",
            'paths 700; measure m: last(n1); derive middle: quantile(m, 0.5)',
            "paths 300; boundary n1: 'reflect'; record n1, q, every: 0.01, keep: 270",
        ]
    }
}
