package driftlab.kernel

import static driftlab.expr.Exprs.*
import static driftlab.expr.Unary.Op.*

import driftlab.expr.Expr
import driftlab.expr.RandomExpressions
import driftlab.expr.Routine
import spock.lang.Specification

class VectorMathSpec extends Specification {
    static final List<Double> SPECIAL =
            [0d, -0d, 1d, -1d, 2d, -3d, 0.5d, -0.5d, Double.MIN_VALUE, 1e-310d, 709.7d, 710d,
        -745d, -746d, 1e12d, Double.NaN, Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY]

    def '#op is within #ulps units in the last place of StrictMath, and the same in both backends'() {
        given:
        def random = new Random(1)
        def xs = SPECIAL + (1..4000).collect {
            Math.copySign(Math.pow(range, random.nextDouble(-1, 1)), random.nextGaussian())
        }
        def f = unary(op, symbol('x'))

        when:
        def found = computed(f, Backend.SCALAR, xs, xs)

        then:
        xs.indices.findAll { !near(found[it], op.apply(xs[it]), ulps) }.collect { xs[it] } == []
        computed(f, Backend.VECTOR, xs.take(256), xs) == found.take(256)

        where:
        op    | range | ulps
        EXP   | 750   | 1
        LOG   | 1e300 | 2
        SIN   | 1e9   | 2
        COS   | 1e9   | 2
        TAN   | 1e9   | 4
        ATAN  | 1e6   | 3
        TANH  | 1e3   | 4
        FLOOR | 1e18  | 0
        SQRT  | 1e300 | 0
    }

    def 'powers agree with StrictMath, for negative bases and 0 too'() {
        given:
        def pairs = [[0d, 1d, -1d, 0.3d, -2.5d, 7d, 1e-9d, Double.NaN],
                [0d, 1d, 2d, 3d, -1d, -2d, 0.5d, -1.7d]].combinations()
        def found = computed(power(symbol('x'), symbol('y')), Backend.SCALAR, pairs*.first(), pairs*.last())

        expect:
        pairs.indices.findAll { !near(found[it], StrictMath.pow(*pairs[it]), 100) }.collect { pairs[it] } == []
    }

    def 'the kernel agrees with the interpreter on random expressions, and its backends with each other'() {
        given:
        def expressions = new RandomExpressions(2)
        def places = (1..16).collect { expressions.place() }

        expect:
        200.times { n ->
            def f = n % 2 ? expressions.smooth(4) : expressions.any(3)
            def found = computed(f, Backend.SCALAR, places*.x, places*.y)
            assert computed(f, Backend.VECTOR, places*.x, places*.y) == found, f
            places.eachWithIndex { at, lane ->
                double right = f.evaluate(at)
                assert found[lane].equals(right + 0d) || Math.abs(found[lane] - right) < 1e-9d *
                        (1 + Math.abs(right)), f
            }
        }
    }

    def 'all of a routine reads the values from before it, however it is cut into loops'() {
        given: 'a rotation of 60 rows, each through some work'
        def routine = new Routine.Builder()
        def next = (0..<60).collect {
            routine.let(it % 3 ? symbol("r${(it + 1) % 60}") : log(exp(symbol("r${it + 1}"))))
        }
        next.eachWithIndex { value, i -> routine.set(symbol("r$i"), value) }
        def compiler = new RoutineCompiler(Backend.VECTOR, Timekeeping.SHARED, [] as Set)
        def program = compiler.step(routine.finish())
        def memory = MemoryLayout.newMemory(compiler.layout().rows())
        60.times { memory[compiler.layout().indexOf(symbol("r$it"))] = it }

        when:
        program.run(memory, 1, false)

        then:
        (0..<60).every { Math.abs(memory[compiler.layout().indexOf(symbol("r$it"))] - (it + 1) % 60) < 1e-12 }
    }

    private static List<Double> computed(Expr f, Backend backend, List<Double> xs, List<Double> ys) {
        def compiler = new RoutineCompiler(backend, Timekeeping.SHARED, [symbol('y')] as Set)
        def program = compiler.often(new Routine([new Routine.Assignment(symbol('f'), f)]))
        def preparation = compiler.preparation()
        def (x, y, result) = ['x', 'y', 'f'].collect { compiler.layout().indexOf(symbol(it)) }
        def memory = MemoryLayout.newMemory(compiler.layout().rows())
        xs.indices.toList().collate(MemoryLayout.LANES).collectMany { batch ->
            batch.eachWithIndex { i, lane ->
                memory[x + lane] = xs[i]
                memory[y + lane] = ys[i]
            }
            preparation.run(memory, batch.size(), false)
            program.run(memory, batch.size(), false)
            batch.indices.collect { memory[result + it] + 0d }
        }
    }

    private static boolean near(double found, double right, int ulps) {
        Double.compare(found, right + 0d) == 0 ||
                (Double.isFinite(right) && Math.abs(found - right) <= ulps * Math.ulp(right))
    }
}
