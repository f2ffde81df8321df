package driftlab.array

import static driftlab.Lab.agrees
import static driftlab.Lab.check
import static driftlab.Lab.plan
import static driftlab.Lab.row
import static driftlab.Lab.rows
import static driftlab.Lab.run

import driftlab.cli.Shell
import driftlab.engine.BlockCodec
import driftlab.engine.BlockPartition
import driftlab.engine.Simulator
import driftlab.kernel.Backend
import driftlab.run.Runner
import driftlab.script.Scripts
import java.nio.file.Path
import org.apache.commons.lang3.SerializationUtils
import spock.lang.Specification
import spock.lang.TempDir

class ArraysSpec extends Specification {

    static final String HEAT = '''parameters n: 40; index 'i', size: n, wrap: true; state 'x', over: i, initial: 0
        drift x: -x + x[i + 1] - 2 * x + x[i - 1]; noise on: x, intensity: 1'''
    static final String CHAIN = "parameters n: 3; index 'i', size: n; state 'x', over: i, initial: 1"

    @TempDir
    Path home

    def 'the ring road has the spread that 3,000 paths in NumPy gave'() {
        when:
        def experiment = "model 'ring'; paths 256; time until: 100, step: 0.05; measure m: last(spread)"
        def m = row(Runner.run(plan("include 'models/ring.groovy'\nexperiment('e') { $experiment }"))).m

        then:
        Math.abs(m.mean() - 0.3605) < 4 * Math.hypot(m.se(), 0.0005)
    }

    def 'a linear ring has the stationary variance of its Fourier modes, at each size of a sweep'() {
        when:
        def found = rows(run(HEAT, '''sweep n: [2, 3, 1000]; paths 64; time until: 16, step: 0.02
                measure m: timeAverage(average(x * x, over: i), from: 6); derive v: linearNoiseVariance(x[1])'''))

        then:
        [found, [(1 / 2 + 1 / 10) / 2, (1 / 2 + 2 / 8) / 3, 1 / (2 * Math.sqrt(5))]].transpose().every { at, exact ->
            agrees(at.m, exact as double) && Math.abs(at.v - exact) < 1e-9
        }
    }

    def 'a chain of 200 passes its content on by the Poisson law, to the 0.01% that a chosen step promises'() {
        when:
        def found = row(check('''index 'i', size: 200
                state 'x', over: i, within: [0, infinity], initial: i == 1 ? 1 : 0
                transition 'pass', over: i, from: x[i], to: x[i + 1], rate: x''',
                'paths 1; time until: 100; measure m: last(x[100])'))

        then:
        Math.abs(found.m.mean() / 0.0398610 - 1) < 1e-4
    }

    def "Kuramoto's oscillators reach the order that the mean field gives"() {
        when:
        def m = row(run('''index 'i', size: 2000; index 'j', size: 2000; state 'x', over: i, initial: 0
                drift x: 4 * average(sin(x[j] - x), over: j); noise on: x, intensity: sqrt(2)
                define r: sqrt(average(cos(x), over: i)**2 + average(sin(x), over: i)**2)''',
                'paths 16; time until: 8, step: 0.01; measure m: timeAverage(r, from: 4)')).m

        then:
        agrees(m, 0.831462)
    }

    def '#what'() {
        expect:
        row(run("$CHAIN\n$model", "paths 4000; time until: 1, step: 0.01; measure m: last($e)")).m.with {
            sd() > 1e-12 ? agrees(it, exact) : Math.abs(mean() - exact) < 1e-4
        }

        where:
        [what, model, e, exact] << [
                ['each site has its own noise', 'noise on: x, intensity: i', 'sum(x - 1, over: i)**2', 14],
                ['a source is shared', "noise on: x, intensity: i, source: 'w'", 'sum(x - 1, over: i)**2', 36],
                ['one site takes noise', 'noise on: x[2], intensity: 2', 'sum(x * x, over: i)', 7],
                ['a list gives each site its value', 'parameters w: [2, 3, 5], over: i; drift x: w',
                 'sum(i * x, over: i)', 29],
                ['each site draws for itself', 'parameters w: normal(0, 1), over: i; drift x: w',
                 'sum(x - 1, over: i)**2', 3],
                ['a draw of the path is one for all sites',
                 "parameters g: normal(0, 1); state 'y', over: i, initial: g", 'sum(y, over: i)**2', 9],
                ['the parameter of each site takes noise',
                 'parameters w: 0, over: i; drift x: w * i; noise on: w, intensity: 1', 'sum(x - 1, over: i)**2', 14],
                ['a condition guards an open end', 'drift x: i < n ? x[i + 1] : 0', 'x[1]', 2.5],
                ['a transition leaves by an open end', "transition 'on', over: i, from: x[i], to: x[i + 1], rate: x",
                 'sum(x, over: i)', 5.5 / Math.E],
                ['a parameter names a site', 'parameters to: [3, 3, 3], over: i; drift x: x[to]', 'x[1]', Math.E],
                ['extremes run across the sites', 'drift x: i', 'max(x, over: i) / min(x, over: i)', 2],
                ['a rule holds at each site', "state 'y', over: i, within: [0, infinity], initial: 0; " +
                        "boundary y: 'reflect'; noise on: y, intensity: i",
                 'sum(y, over: i)', 6 * Math.sqrt(2 / Math.PI)],
                ['a grid has two indices', "index 'j', size: 2; state 'u', over: [i, j], initial: 10 * i + j",
                 'sum(u[2, j], over: j) + average(u, over: [i, j])', 64.5]]
    }

    def 'an array and the same model written with loops give the same paths'() {
        given:
        def loops = '''def x = (0..39).collect { state "x$it", initial: 0 }
            (0..39).each { k ->
                drift "x$k": -x[k] + x[(k + 1) % 40] - 2 * x[k] + x[(k + 39) % 40]
                noise on: x[k], intensity: 1
            }'''
        def (array, looped) = [[HEAT, 'x[7]'], [loops, 'x6']].collect { model, site ->
            row(run(model, "paths 20; time until: 1, step: 0.05; measure m: last($site)")).m
        }

        expect:
        Math.abs(array.mean() - looped.mean()) < 1e-12
    }

    def 'a path has the same bits on either kernel, alone or among others'() {
        expect:
        [[1, 9], Backend.values()].combinations().collect { paths, backend ->
            def job = plan(HEAT, "paths $paths; time until: 1, step: 0.05; measure m: maximum(sum(sin(x), over: i))")
                    .job()
            new Simulator(job, backend).run(new BlockPartition(job).next()) { }.tallies().first().values()[0][0]
        }.unique().size() == 1
    }

    def 'the ring of #cars cars turns unstable at a = 1 + cos(2 pi / cars)'() {
        when:
        def found = row(Runner.run(plan("""include 'models/ring.groovy'
                experiment('e') { model 'ring'; set cars: $cars
                    derive c: signChange(leadingEigenvalue(), a, 0.3, 3) }""")))

        then:
        Math.abs(found.c - 1 - Math.cos(2 * Math.PI / cars)) < 1e-7

        where:
        cars << [4, 30]
    }

    def 'a sum that an odd coupling conserves is set aside'() {
        expect:
        Math.abs(row(run('''index 'i', size: 12, wrap: true; state 'x', over: i, initial: 0; state 'y', initial: 0
                drift x: sin(x[i + 1] - x) + sin(x[i - 1] - x), y: -y''', 'derive l: leadingEigenvalue()')).l +
                2 - Math.sqrt(3)) < 1e-9
    }

    def 'a linear model turns unstable where it has no equilibrium'() {
        expect:
        Math.abs(row(run('''parameters r: 0; state 'x', initial: 0; state 'y', initial: 0
                drift x: 1 + (r - 2) * x + y, y: x + (r - 2) * y''',
                'derive c: signChange(leadingEigenvalue(), r, 0, 2)')).c - 1) < 1e-9
    }

    def 'an open chain is linearised at the equilibrium that it reaches'() {
        when: 'each site is fed at 4 and empties at its square, with the noise of those events'
        def found = row(run('''index 'i', size: 60; state 'x', over: i, initial: 1
                noise on: transition('in', to: x[1], rate: 4)
                noise on: transition('on', over: i, from: x[i], to: x[i + 1], rate: x * x)''',
                'derive e: equilibrium(x[60]), l: leadingEigenvalue(), v: linearNoiseVariance(sum(x, over: i))'))

        then: 'the linearised chain has a product law, with a variance of 1 at each site'
        [found.e - 2, found.l + 4, found.v - 60].every { Math.abs(it) < 1e-7 }
    }

    def 'a field is written by site and time, is drawn, and verifies'() {
        given:
        def shell = new Shell(home)
        shell.write('study.groovy', """model('m') { $CHAIN; drift x: i }
                experiment('e') { model 'm'; sweep n: [2, 30]; time until: 2, step: 0.5; record x, every: 1 }""")

        when:
        def folder = shell.run()
        def cells = Shell.rows(folder.resolve('fields.csv'))

        then:
        cells.size() == 3 * (2 + 30)
        cells.every { it.x_mean.toDouble() == 1 + it.i.toDouble() * it.t.toDouble() }
        folder.resolve('figures').toFile().list()
        shell.call('verify', folder).code == 0
    }

    def 'a job with a swept size and a field travels to Spark and back'() {
        given:
        def job = plan(HEAT, 'sweep n: [3, 40]; paths 20; time until: 1, step: 0.1; record x, every: 0.5').job()
        def copy = SerializationUtils.roundtrip(job)

        expect:
        [job, copy].collect { each ->
            def simulator = new Simulator(each, Backend.SCALAR)
            new BlockPartition(each).collect { BlockCodec.encode(simulator.run(it) { }).sha256() }
        }.unique().size() == 1
    }

    def 'a field of a million cells is a small figure'() {
        given:
        def shell = new Shell(home)
        shell.write('study.groovy', """model('m') { $HEAT }
                experiment('e') { model 'm'; set n: 1000; paths 1; time until: 100, step: 0.1; record x, every: 0.1
                    output { figure('f') { colorMap x: t, y: i, color: x } } }""")

        expect:
        shell.run('results', ['--unchecked']).resolve('figures/f.svg').toFile().length() in 10_000L..300_000L
    }

    def '#mistake is refused at its line'() {
        when:
        def problem = Scripts.problems { plan("$CHAIN\n$model", "time until: 1, step: 0.1; measure m: last($e)") }[0]

        then:
        problem.toString().contains(words)
        problem.at().line() == line

        where:
        mistake                   | model                                    | e      | line | words
        'a site beyond an end'    | 'drift x: x[i + 1]' | 'x[1]' | 3 | 'beyond an open end where i = 3'
        'a site beyond the last'  | ''                                       | 'x[4]' | 7 | 'beyond an open end'
        'a second size'           | "index 'j', size: 2; drift x: sum(x[j], over: j)" | 'x[1]' | 3 | 'but j has 2'
        'a list too short'        | 'parameters w: [1, 2], over: i'          | 'x[1]' | 3 | 'has 2 values, but i has 3'
        'a size that is not whole' | "index 'j', size: n / 2"                | 'x[1]' | 3 | 'the size of j is 1.5'
        'an array as one number'  | ''                                       | 'x'    | 7 | 'one number is needed'
        'a site that moves'       | 'drift x: x[floor(x)]'                   | 'x[1]' | 3 | 'known before a path starts'
        'a size beyond the limit' | "index 'j', size: 1e6"                   | 'x[1]' | 3 | 'limit of 100,000 states'
    }
}
