package driftlab.script

import static driftlab.script.Scripts.model
import static driftlab.script.Scripts.onFold
import static driftlab.script.Scripts.problems
import static driftlab.script.Scripts.study

import driftlab.experiment.Experiment
import driftlab.expr.Draw
import driftlab.model.Model
import spock.lang.Shared
import spock.lang.Specification

class InterpreterSpec extends Specification {
    @Shared
    GroovyShell groovy = new GroovyShell()

    def 'it agrees with Groovy itself on #code'() {
        given:
        def program = "def program = { $code }\ndef result = [program()].flatten().join(' ')\n"

        expect:
        model(program + 'require true, result').statements().first().message() == groovy.evaluate(program)

        where:
        code << [
            '[1..4, 1..<4, 3..1, 2..<2, (1..10).step(3), (1..3).reverse(), (1..5).take(2), (1..5).drop(3)]',
            'def l = [5, 6, 7]; [l[0], l[-1], l[1..-1], l[0..<2], l[0, 2], l.first(), l.last(), l.tail(), l.indices]',
            'def l = []; l << 1 << 2; l += [3]; l.add(4); l.addAll([5]); l[0] = 9; l[5] = 8; l[1] *= 3; [l, l.size()]',
            'def a = [1]; def b = a; def c = a; b << 2; c += [3]; [a, b, c]',
            '[(1..4).collect { it * it }, (1..6).findAll { it % 2 == 0 }, (1..6).find { it > 3 }, -7 % 3, 7.intdiv(2)]',
            '[(1..4).sum(), (1..4).sum { 2 * it }, (1..4).inject(1) { p, i -> p * i }, [3, 1, 2].min(), [3, 1].max()]',
            '[[1, 2].any { it > 1 }, [1, 2].every { it > 1 }, 2 in 1..2, 2 !in [2], "a" == "a"].collect { it ? 1 : 0 }',
            '[[[1, 2], [3, 4]].transpose(), [[1, 2], [3, 4, 5]].combinations(), [7, 8].withIndex()]',
            '[[1, 2].collectMany { [it, -it] }, [4, 5].indexOf(5), (1..9).count { it > 6 }]',
            '[9, 2, 1].inject { a, b -> a - b }',
            'def m = [a: 1, b: 2]; m.c = 3; m["a"] += 5; [m.keySet(), m.values(), m.b, m.getOrDefault("z", 7)]',
            'def m = [a: 1, b: 2] + [a: 3]; [m.collect { k, v -> "$k$v" }, m.findAll { it.value > 2 }.keySet()]',
            'def l = []; [a: 1].eachWithIndex { k, v, i -> l << k << v << i }; for (e in [b: 2]) { l << e.key }; l',
            'def m = (1..2).collectEntries { ["x$it".toString(), it] }; [*:m, y: 0].collect { it.key }',
            'def l = []; 3.times { l << it }; 2.upto(3) { l << it }; [[1, 2]].each { a, b -> l << b << a }; l',
            'def l = []; for (int i = 0; i < 9; i++) { if (i == 1) continue; if (i > 3) break; l << i }; l',
            'def n = 27; def steps = 0; while (n != 1) { n = n % 2 ? 3 * n + 1 : n.intdiv(2); steps++ }; steps',
            'def f; f = { n -> if (n < 2) { return 1 }; n * f(n - 1) }; f(10)',
            'def sign = { if (it < 0) { -1 } else if (it > 0) { 1 } else { 0 } }; [-3, 0, 2].collect(sign)',
            'def adder = { n -> return { it + n } }; def fs = [1, 2].collect(adder); [fs[0](10), fs[1].call(10)]',
            'def n = 0; def bump = { -> n += 1 }; bump(); bump(); def (a, b) = [n, 5]; a - b',
            'def f = { m -> m.a - m.b }; f(a: 5, b: 2)',
            'def first = { for (i in 1..9) { if (i * i > 10) { return i } } }; first()',
            'def i = 3; ["x$i", "x${i + 1}y", "${6 / 2} ${1 / 4}", "ab".toUpperCase(), "a-b".replace("-", "_")]',
            '[[], [0], "", "a", [:], null, 0, 2].collect { it ? 1 : 0 } + [false && [][0] ? 1 : 0]',
        ]
    }

    def 'conditions on parameters stay in the expression'() {
        given:
        def value = model('def half = { u -> def w = u; w /= 2; w }\ndefine y: a > 1 && !b || c == 2 ? half(a) : -t')
                .statements().first().value()

        expect:
        value.evaluate([a: 3d, b: 0d, c: 0d, t: 7d]) == 1.5d
        value.evaluate([a: 3d, b: 1d, c: 0d, t: 7d]) == -7d
        value.evaluate([a: 0.5d, b: 1d, c: 2d, t: 7d]) == 0.25d
    }

    def 'a loop declares a chain of 20 states'() {
        when:
        def chain = model('''
            def xs = (1..20).collect { state "x$it", initial: it == 1 ? 100 : 0 }
            xs.eachWithIndex { x, i ->
                def hop = transition "hop$i", from: x, to: i < 19 ? xs[i + 1] : null, rate: k * x
                noise on: hop
                drift((x): -x / 2)
            }
            for (i in 2..20) { drift "x$i": named("x${i - 1}") }
            define total: xs.sum()''')

        then:
        chain.all(Model.State)*.name() == (1..20).collect { 'x' + it }
        chain.all(Model.Transition).collect { it.changes()*.state()*.name() }[0, 19] == [['x1', 'x2'], ['x20']]
        chain.all(Model.Noise).last().on().name() == 'hop19'
        chain.all(Model.Drift).last().with { "${it.name()} ${it.value()}" } == 'x20 x19'
        chain.all(Model.Define).first().value().evaluate((1..20).collectEntries { ['x' + it, it as double] }) == 210d
    }

    def 'a loop declares five experiments, which share lines through a closure'() {
        when:
        def experiments = study('''
            include 'models/fold.groovy'
            def common = { model 'fold'; time until: 3 }
            linspace(0, 1, 5).each { level -> experiment("noise-$level") { common(); set sigma: level } }
            ''').experiments()

        then:
        experiments*.name() == ['noise-0', 'noise-0.25', 'noise-0.5', 'noise-0.75', 'noise-1']
        experiments.collect { it.all(Experiment.Assign).first().value().value() } == [0d, 0.25d, 0.5d, 0.75d, 1d]
    }

    def 'a variable may hold the state of its own name'() {
        expect:
        model("def x = state 'x', initial: 1\ndrift x: -x").all(Model.Drift).first().value().toString() == '-x'
    }

    def 'a draw is one number wherever its variable is used, and another at each call'() {
        given:
        def values = model('def u = uniform(0, 1)\ndef f = { normal(0, 1) }\ndefine a: u - u, b: f() - f()')
                .statements()*.value()

        expect:
        values.collect { it.find(Draw).size() } == [1, 2]
    }

    def '#typed holds the decimals that one would type'() {
        expect:
        onFold("sweep N: $typed").statements().first().axes().first().values().toList() == expected*.doubleValue()

        where:
        typed                      | expected
        'linspace(-0.9, 0, 4)'     | [-0.9, -0.6, -0.3, 0]
        'linspace(0, 1, 11)'       | (0..10).collect { it * 0.1 }
        'linspace(1, 0, 4)'        | [1, 2d / 3d, 1d / 3d, 0]
        'linspace(2, 2, 1)'        | [2]
        'logspace(1e-3, 100, 6)'   | [0.001, 0.01, 0.1, 1, 10, 100]
        'logspace(0.002, 0.016, 4)'| [0.002, 0.004, 0.008, 0.016]
        'logspace(-1, -4, 3)'      | [-1, -2, -4]
        '(1..2) + [10]'            | [1, 2, 10]
    }

    def 'independent mistakes are all reported, each once, and none that only follows from another'() {
        expect:
        problems {
            model('''def a = expp(1)
                     define b: a + 1
                     stat 'x', initial: 0
                     for (i in 1..50) { drift x: 'text' }''')
        }*.at()*.line() == [2, 4, 5]
    }
}
