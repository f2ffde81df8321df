package driftlab.validation

import driftlab.Lab
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegratorFactory
import org.apache.commons.math3.distribution.NormalDistribution
import org.apache.commons.math3.linear.MatrixUtils
import org.apache.commons.math3.linear.RealMatrix
import org.apache.commons.math3.util.CombinatoricsUtils

/** Random problems whose answers owe nothing to driftlab's schemes. Each new feature adds its own. */
class Families {
    static final NormalDistribution NORMAL = new NormalDistribution(null, 0, 1)

    final Random random

    Families(Random random) {
        this.random = random
    }

    KnownProblem next() {
        pick([this.&oneState, this.&oneState, this.&linear, this.&linear, this.&transformed, this.&transformed,
              this.&tandem, this.&closedLoop, this.&noiseFree, this.&ring, this.&shotNoise, this.&resets,
              this.&delay, this.&exchange, this.&frequentEvents])()
    }

    /** Against the Kolmogorov equation. */
    KnownProblem oneState() {
        def (a, s, end) = [between(0.5, 4), between(0.3, 1.2), pick([1d, 2d, 4d])]
        def rule = pick(['reflect', 'truncate', 'absorb'])
        def (domain, drift, noise, extra) = pick([
            ['', "$a * (x - x**3)", s, ''],
            ['', "$a * sin(2 * t) - x * abs(x)", "$s * sqrt(1 + x * x / 4)", ''],
            ['0, infinity', "$a * x * (1 - x)", "$s * x", ''],
            ['0, infinity', "$a * (0.5 - x)", "${2 * s} * sqrt(x)", ''],
            ['0, 1', "$a * (0.4 - x)", "$s * sqrt(x * (1 - x))", ''],
            ['0, infinity', "$a * (0.2 - x)", s, "boundary x: '$rule'"],
            ['0, 1', "$a * (0.7 - x)", s, "boundary x: '$rule'"]])
        def problem = new KnownProblem(family: 'one state', end: end, paths: paths(), coarse: 0.5 / a, model: """
            state 'x', ${domain ? "within: [$domain], " : ''}initial: ${between(0.2, 0.8)}
            drift x: $drift; noise on: x, intensity: $noise; $extra""")
        problem.schemes += domain ? [] : ['euler', 'heun']
        some(['x', 'x * x', "x > ${between(0.2, 0.8)}", "max(x - ${between(0.2, 0.5)}, 0)"]).each { e ->
            problem.mean(random, e, { Lab.row(Lab.run(problem.model, "derive v: expected($it, $e)")).v as double },
                    e.contains('>'))
        }
        problem
    }

    /** Against the Lyapunov equation. The last state is the integral of the first. */
    KnownProblem linear() {
        int n = 2 + random.nextInt(2)
        double end = pick([1d, 2d, 4d])
        double[][] drift = new double[n + 1][n + 1]
        double[][] noise = new double[n + 1][n]
        double[] start = (0..n).collect { it < n ? between(0.2, 2) : 0 }
        n.times { i ->
            drift[i][i] = -between(0.3, i == 1 ? 40 : 3)
            noise[i][i] = i == 1 || random.nextBoolean() ? between(0.05, 2) : 0
        }
        (1..<n).each { i ->
            drift[i - 1][i] = between(0.5, 5)
            drift[i][i - 1] = -between(0.2, 5)
        }
        drift[n][0] = 1
        def problem = new KnownProblem(family: 'linear', end: end, paths: paths(),
                coarse: 1 / drift.flatten()*.abs().max(),
                schemes: ['auto', 'auto', 'euler', 'implicit'], model: (0..<n).collect { i ->
            "state 'x$i', initial: ${start[i]}; drift x$i: " +
                    (0..<n).collect { "${drift[i][it]} * x$it" }.join(' + ') +
                    (noise[i][i] ? "; noise on: x$i, intensity: ${noise[i][i]}" : '')
        }.join('\n'))
        int k = random.nextInt(n)
        def law = { double time, int state -> normalLaw(drift, noise, start, time, state) }
        def (mean, sd) = law(end, k)
        double level = (mean + sd * between(0.1, 1.5)).round(4)
        some([
            { problem.mean(random, "x$k", { law(it, k)[0] }) },
            { problem.mean(random, "x$k**2", { law(it, k).sum { moment -> moment**2 } as double }) },
            { problem.mean(random, "x$k > $level", { law(it, k).with { m, s -> cdf((m - level) / s) } }, true) },
            { problem.mean(random, 'timeAverage(x0)', { law(it, n)[0] / it }) },
            { problem.normalSd("x$k", sd) },
            { problem.quantile("x$k", pick([0.1d, 0.5d, 0.9d]),
                    { mean + sd * NORMAL.inverseCumulativeProbability(it) }) },
        ])*.call()
        problem
    }

    /** X = f(Y), where Y is a Brownian motion with drift. */
    KnownProblem transformed() {
        def (mu, s, end) = [between(0.1, 1) * pick([-1, 1]), between(0.2, 1), pick([0.5d, 1d, 2d])]
        def (f, domain, slope, bend) = pick([
            [{ Math.exp(it) }, 'within: [0, infinity], ', 'x', 'x'],
            [{ Math.sinh(it) }, '', 'sqrt(1 + x * x)', 'x'],
            [{ Math.tanh(it) }, 'within: [-1, 1], ', '(1 - x * x)', '-2 * x * (1 - x * x)'],
            [{ it }, '', '1', '0']])
        def problem = new KnownProblem(family: 'change of variable', end: end, paths: paths(), coarse: end / 2,
                model: """
            state 'x', ${domain}initial: ${f(0d)}
            drift x: $mu * $slope + $s**2 / 2 * ($bend); noise on: x, intensity: $s * $slope""")
        problem.schemes += domain ? [] : ['euler', 'milstein']
        double level = between(0.3, 1.5) * s
        def mean = { double time -> integral(-8, 8) { f(mu * time + s * Math.sqrt(time) * it) * NORMAL.density(it) } }
        def reaches = { double y, double time ->
            double sd = s * Math.sqrt(time)
            cdf((mu * time - y) / sd) + Math.exp(2 * mu * y / s**2) * cdf((-mu * time - y) / sd)
        }
        def meanOfMaximum = { Closure g, double time ->
            g(0d) + integral(0, Math.abs(mu) * time + 7 * s * Math.sqrt(time)) {
                (g(it + 1e-6d) - g(it - 1e-6d)) / 2e-6d * reaches(it, time)
            }
        }
        some([
            { problem.mean(random, 'x', mean) },
            { problem.mean(random, 'timeAverage(x)', { time -> integral(0, time, 8, mean) / time }) },
            { problem.mean(random, "firstTime(x >= ${f(level)}) <= $end", { reaches(level, it) }, true) },
            { problem.mean(random, 'maximum(x)', { meanOfMaximum(f, it) }) },
            { problem.mean(random, 'maximum(atan(x))', { meanOfMaximum({ y -> Math.atan(f(y)) }, it) }) },
            { problem.quantile('x', pick([0.1d, 0.5d, 0.9d])) {
                f(mu * end + s * Math.sqrt(end) * NORMAL.inverseCumulativeProbability(it)) } },
        ])*.call()
        problem
    }

    /** Queues in series whose flows have one variance: each is exponential in the long run (Harrison 1985). */
    KnownProblem tandem() {
        List<Double> spare = (0..1 + random.nextInt(2)).collect { between(0.5, 3) }
        def rule = pick(['reflect', 'truncate'])
        def stations = spare.indices.toList()
        Collections.shuffle(stations, random)
        def problem = new KnownProblem(family: 'network', end: 2, paths: paths(), coarse: 0.1,
                model: stations.collect { i ->
            "state 'q$i', within: [0, infinity], initial: -log(uniform(0, 1)) / ${spare[i]}; boundary q$i: '$rule'\n" +
                    "noise on: transition('s$i', from: q$i, ${i + 1 < spare.size() ? "to: q${i + 1}, " : ''}" +
                    "rate: ${1 + spare[i]}), intensity: 1"
        }.join('\n') + "\nnoise on: transition('in', to: q0, rate: 1), intensity: 1")
        int k = random.nextInt(spare.size())
        some([
            { problem.mean(random, "q$k", { 1 / spare[k] }) },
            { problem.mean(random, "timeAverage(q$k)", { 1 / spare[k] }) },
            { problem.mean(random, 'q0 * q1', { 1 / spare[0] / spare[1] }) },
            { problem.mean(random, "q$k > 0.5", { Math.exp(-0.5 * spare[k]) }, true) },
        ])*.call()
        problem
    }

    /** Three like stations in a loop: the jobs lie evenly on the simplex. */
    KnownProblem closedLoop() {
        def (total, rule) = [between(1, 4), pick(['reflect', 'truncate'])]
        def problem = new KnownProblem(family: 'network', end: 1, paths: paths(), coarse: 0.1, model: """
            define u: uniform(0, 1), v: uniform(0, 1)
            def q = [min(u, v), abs(u - v), 1 - max(u, v)].withIndex().collect { share, i ->
                state "q\$i", within: [0, infinity], initial: $total * share
            }
            (0..2).each { i ->
                noise on: transition("s\$i", from: q[i], to: q[(i + 1) % 3], rate: 1)
                boundary "q\$i": '$rule'
            }""")
        some([
            { problem.mean(random, 'q1 * q1', { total**2 / 6d }) },
            { problem.mean(random, 'timeAverage(q0 * q2)', { total**2 / 12d }) },
            { problem.mean(random, "q2 < $total / 5", { 0.36d }, true) },
        ])*.call()
        problem
    }

    /** Each Fourier mode of a linear ring is an Ornstein-Uhlenbeck process. */
    KnownProblem ring() {
        def (n, a, d, s, end) = [pick([5, 30]), between(0.3, 3), between(0.3, 8), between(0.2, 1), pick([1d, 2d])]
        def problem = new KnownProblem(family: 'ring', end: end, paths: pick([100, 400]), coarse: 1 / (a + 4 * d),
                schemes: ['auto', 'auto', 'euler', 'heun'], model: """
                index 'i', size: $n, wrap: true; state 'x', over: i, initial: 1
                drift x: $d * (x[i + 1] - 2 * x + x[i - 1]) - $a * x; noise on: x, intensity: $s""")
        def variance = { double time ->
            (0..<n).collect { a + 2 * d * (1 - Math.cos(2 * Math.PI * it / n)) }
                    .sum { rate -> -s * s * Math.expm1(-2 * rate * time) / (2 * rate * n) } as double
        }
        some([
                { problem.mean(random, 'average(x * x, over: i)', { variance(it) + Math.exp(-2 * a * it) }) },
                { problem.mean(random, 'x[2] > 0', { cdf(Math.exp(-a * it) / Math.sqrt(variance(it))) }, true) },
                { problem.normalSd('x[3]', Math.sqrt(variance(end))) },
        ])*.call()
        problem
    }

    /** Arrivals at a rate that may vary in time, which then decay or die one by one (Campbell's theorem). */
    KnownProblem shotNoise() {
        def (rate, k, w, end) = [between(1, 10), between(0.3, 3), between(1, 8), pick([1d, 2d])]
        int depth = random.nextInt(2)
        String arrivals = "$rate * (1 + $depth * sin($w * t))"
        def (lines, square) = pick([
                ["noise on: transition('in', to: x, rate: $arrivals), law: 'poisson'\n" +
                         "noise on: transition('out', from: x, rate: $k * x), law: 'poisson'", { Math.exp(-k * it) }],
                ["event 'in', rate: $arrivals, set: [x: x + exponential(1)]; drift x: -$k * x",
                 { 2 * Math.exp(-2 * k * it) }]])
        def problem = new KnownProblem(family: 'jumps', end: end, paths: paths(), coarse: 0.5 / Math.max(k, w),
                schemes: ['auto', 'auto', 'euler'], model: "state 'x', initial: 0; $lines")
        def summed = { double time, Closure response ->
            integral(0, time) { rate * (1 + depth * Math.sin(w * it)) * response(time - it) }
        }
        def mean = { double time -> summed(time) { Math.exp(-k * it) } }
        some([
                { problem.mean(random, 'x', mean) },
                { problem.mean(random, 'x * x', { summed(it, square) + mean(it)**2 }) },
                { problem.mean(random, 'timeAverage(x)', { time -> integral(0, time, 20, mean) / time }) },
        ])*.call()
        problem
    }

    /** A Brownian motion with drift that is set back at a level: its n-th firing is a passage over n levels. */
    KnownProblem resets() {
        def (mu, s, end) = [between(0.2, 2), between(0.3, 1.2), pick([1d, 2d])]
        def level = between(0.4, 1.2) * s
        def problem = new KnownProblem(family: 'resets', end: end, paths: paths(), coarse: end / 4,
                schemes: ['auto', 'auto', 'euler'], model: """
                state 'x', within: [0, infinity], initial: 1; drift x: ($mu + $s**2 / 2) * x
                noise on: x, intensity: $s * x; event 'back', when: x >= exp($level), set: [x: 1]""")
        def firings = { double time ->
            double sd = s * Math.sqrt(time)
            (1..60).collect { it * level }.findAll { it < mu * time + 7 * sd }.sum(0d) { y ->
                cdf((mu * time - y) / sd) + Math.exp(2 * mu * y / s**2) * cdf((-mu * time - y) / sd)
            } as double
        }
        some([
                { problem.mean(random, 'firings(back)', firings) },
                { problem.mean(random, 'log(x)', { mu * it - level * firings(it) }) },
        ])*.call()
        problem
    }

    /** dx = -k x(t - lag) dt + s dW from a history of 0, by its fundamental solution (Küchler and Mensch 1992). */
    KnownProblem delay() {
        def (k, lag, s, end) = [between(0.3, 2), between(0.2, 0.9), between(0.1, 1), pick([1d, 2d])]
        def problem = new KnownProblem(family: 'delay', end: end, paths: paths(), coarse: 0.5 / k,
                schemes: ['auto', 'auto', 'euler'], model: """
                state 'x', initial: 1, history: 0; drift x: -$k * delayed(x, $lag); noise on: x, intensity: $s""")
        def response = { double time ->
            (0..(int) (time / lag)).sum { n -> Math.pow(-k * (time - n * lag), n) / CombinatoricsUtils.factorial(n) }
        }
        def variance = { double time ->
            s * s * (0..(int) (time / lag)).sum { n ->
                n * lag < time ? integral(n * lag, Math.min(time, (n + 1) * lag), 12) { response(it)**2 } : 0d
            } as double
        }
        some([
                { problem.mean(random, 'x', { response(it) as double }) },
                { problem.mean(random, 'x * x', { response(it)**2 + variance(it) }) },
                { problem.normalSd('x', Math.sqrt(variance(end))) },
        ])*.call()
        problem
    }

    KnownProblem noiseFree() {
        def (r, start, end) = [between(0.5, 5), between(0.05, 0.5), pick([2d, 4d])]
        def (model, x, area) = pick([
            ["state 'x', within: [0, 1], initial: $start; drift x: $r * x * (1 - x)",
             { 1 / (1 + (1 / start - 1) * Math.exp(-r * it)) }, { Math.log(1 + start * Math.expm1(r * it)) / r }],
            ["state 'x', initial: 3; state 'v', initial: 0; drift x: v, v: $r**2 * (2 - x)",
             { 2 + Math.cos(r * it) }, { 2 * it + Math.sin(r * it) / r }]])
        def problem = new KnownProblem(family: 'no noise', end: end, paths: 1, coarse: 0.2 / r, model: model,
                schemes: ['auto', 'auto', 'euler'])
        some([{ problem.mean(random, 'x', x) }, { problem.mean(random, 'timeAverage(x)', { area(it) / it }) }])*.call()
        problem
    }

    /** Two pools that exchange fast while one leaks. Their means do not depend on the noise. */
    KnownProblem exchange() {
        boolean noisy = random.nextBoolean()
        double k = 10**between(1, noisy ? 2 : 4)
        def problem = new KnownProblem(family: 'fast exchange', end: 1d, paths: noisy ? paths() : 1, coarse: 8 / k,
                model: """state 'x', within: [0, infinity], initial: 1; state 'y', within: [0, infinity], initial: 0
                drift x: $k * (y - x), y: $k * (x - y) - y; ${noisy ? 'noise on: y, intensity: 0.3 * y' : ''}""")
        double root = Math.sqrt(4 * k * k + 1)
        problem.mean(random, 'x + y') { time ->
            [1, -1].sum { sign ->
                (root + sign * (2 * k + 1)) / (2 * root) * Math.exp((sign * root - 2 * k - 1) / 2 * time)
            } as double
        }
        problem
    }

    /** Events that come more often than a coarse step ends: restarts at random, or a harvest at fixed times. */
    KnownProblem frequentEvents() {
        def (a, rate, kept) = [between(2, 8), between(3, 12), between(0.6, 0.9)]
        def problem = new KnownProblem(family: 'frequent events', end: 2d, paths: paths(), coarse: 2d,
                schemes: ['auto', 'auto', 'euler'])
        if (random.nextBoolean()) {
            problem.model = "state 'x', initial: 1; drift x: -$a * x; noise on: x, intensity: 0.2; " +
                    "event 'back', rate: $rate, set: [x: 1]"
            problem.mean(random, 'x') { (rate + a * Math.exp(-(rate + a) * it)) / (rate + a) }
            return problem
        }
        problem.paths = 1
        problem.model = "state 'x', initial: 0.1; drift x: $a * x * (1 - x); " +
                "event 'cull', every: 0.125, set: [x: $kept * x]"
        problem.mean(random, 'x') { time ->
            (1..Math.round(8 * time)).inject(0.1d) { x, n -> kept / (1 + (1 / x - 1) * Math.exp(-a / 8)) } as double
        }
        problem
    }

    /** The mean and sd of one state, by doubling a short time's transition matrix and covariance. */
    private static List<Double> normalLaw(double[][] drift, double[][] noise, double[] start, double time, int state) {
        int doublings = 26
        double h = time / (1L << doublings)
        RealMatrix a = MatrixUtils.createRealMatrix(drift).scalarMultiply(h)
        RealMatrix flow = MatrixUtils.createRealIdentityMatrix(start.length).add(a).add(a.multiply(a)
                .scalarMultiply(0.5d))
        RealMatrix covariance = MatrixUtils.createRealMatrix(noise).with { it.multiply(it.transpose())
                .scalarMultiply(h) }
        doublings.times {
            covariance = covariance.add(flow.multiply(covariance).multiply(flow.transpose()))
            flow = flow.multiply(flow)
        }
        [flow.operate(start)[state], Math.sqrt(covariance.getEntry(state, state))]
    }

    private static double integral(double from, double to, int nodes = 80, Closure f) {
        new GaussIntegratorFactory().legendre(nodes, from, to).integrate { f(it) as double }
    }

    private static double cdf(double z) {
        NORMAL.cumulativeProbability(z)
    }

    private int paths() {
        pick([200, 500, 1000, 2000, 4000])
    }

    /** Evenly in the logarithm, to three decimals. */
    private double between(double low, double high) {
        (low * Math.pow(high / low, random.nextDouble())).round(3)
    }

    private List some(List options) {
        options.shuffled(random).take(1 + random.nextInt(2))
    }

    private Object pick(List options) {
        options[random.nextInt(options.size())]
    }
}
