package driftlab.theory

import driftlab.expr.Binary
import driftlab.expr.Call
import driftlab.expr.Draw
import driftlab.expr.Expr
import driftlab.expr.Exprs
import driftlab.expr.Form
import driftlab.expr.Unary
import driftlab.model.BoundaryRule
import driftlab.equation.Equation
import driftlab.equation.Invariant
import driftlab.equation.Reaction
import driftlab.equation.SparseMatrix
import driftlab.equation.SparseVector
import driftlab.equation.StateNames
import driftlab.equation.StateVariable
import driftlab.source.Position
import driftlab.theory.numeric.Answer
import org.codehaus.groovy.ast.expr.BinaryExpression
import org.codehaus.groovy.ast.expr.ConstantExpression
import org.codehaus.groovy.ast.expr.Expression
import org.codehaus.groovy.ast.expr.MethodCallExpression
import org.codehaus.groovy.ast.expr.TernaryExpression
import org.codehaus.groovy.ast.expr.UnaryMinusExpression
import org.codehaus.groovy.control.SourceUnit

/** Equations written as text, with no model or script between the mathematics and the theory. */
class Sde {
    static final double INFINITY = Double.POSITIVE_INFINITY
    static final String FLOW = '(x * 10 + (N - x) * 60)'

    Theory theory
    Map<String, Double> parameters = [:]

    @groovy.lang.Lazy
    PointTheory point = theory.at(parameters)

    /** The equation dx = drift dt + noise dW. Options: from, low, high and rule. */
    static Sde of(Map options = [:], String drift, String noise) {
        system([options + [name: 'x', drift: drift, noise: noise]])
    }

    /** States driven by one Brownian motion. */
    static Sde system(List<Map> states, List<List<Double>> conserved = []) {
        def variables = states.collect {
            new StateVariable(it.name, parse(it.getOrDefault('from', 0)), parse(it.getOrDefault('low', '-infinity')),
                    parse(it.getOrDefault('high', 'infinity')), it.rule?.toUpperCase(Locale.ROOT) as BoundaryRule,
                    false, Position.NOWHERE)
        }
        def drift = states.collect { parse(it.drift) }
        def noise = SparseMatrix.ofColumns([SparseVector.of(states.collect { parse(it.noise ?: 0) })], states.size())
        def laws = conserved.collect { weights ->
            new Invariant(new TreeMap(weights.indexed().findAll { it.value }.collectEntries { i, w -> [i, w + 0d] }))
        }
        def equation = new Equation(variables, new StateNames(variables*.name()), drift, [new Equation.Source('1')],
                noise, drift, Invariant.indexed(laws), Reaction.indexed([]))
        new Sde(theory: Theory.of(equation))
    }

    static Sde fold(Map parameters, String from = 'uniform(1, N)') {
        of('c2 * (1 / (200 - N)) * x * (N - x) - c1 * x', 'sigma * (1 / (200 - N)) * x * (N - x)',
                low: 0, high: 'N', from: from).at([c1: 1, c2: 3, sigma: 1] + parameters)
    }

    Sde at(Map values) {
        new Sde(theory: theory, parameters: parameters + values.collectEntries { k, v -> [k, v as double] })
    }

    Answer ask(String call) {
        point.answer(parse(call) as Call)
    }

    double value(String call) {
        def answer = ask(call)
        assert !answer.missing: answer.note()
        answer.value()
    }

    /** The note of a value that must be missing. */
    String why(String call) {
        def answer = ask(call)
        assert answer.missing
        answer.note()
    }

    static boolean near(double value, double expected, double relative) {
        Math.abs(value - expected) <= relative * (expected == 0 ? 1 : Math.abs(expected))
    }

    static Expr parse(Object text) {
        if (text instanceof Number) {
            return Exprs.number(text as double)
        }
        def unit = SourceUnit.create('expression', "($text)")
        unit.parse()
        unit.completePhase()
        unit.convert()
        read(unit.AST.statementBlock.statements[0].expression)
    }

    private static Expr read(Expression e) {
        switch (e) {
            case ConstantExpression -> Exprs.number(e.value as double)
            case UnaryMinusExpression -> Exprs.unary(Unary.Op.NEGATE, read(e.expression))
            case BinaryExpression -> apply(e.operation.text, [read(e.leftExpression), read(e.rightExpression)])
            case MethodCallExpression -> apply(e.methodAsString, e.arguments.collect { read(it) })
            case TernaryExpression ->
                Exprs.choose(read(e.booleanExpression.expression), read(e.trueExpression), read(e.falseExpression))
            default -> e.text == 'infinity' ? Exprs.number(INFINITY) : Exprs.symbol(e.text)
        }
    }

    /** Draws that are written alike are one number. */
    private static Expr apply(String name, List<Expr> a) {
        switch ([Binary.Op, Unary.Op, Draw.Law, Form]*.values().flatten().find { it.spelling() == name }) {
            case Binary.Op -> Exprs.binary(Binary.Op.values().find { it.spelling() == name }, a[0], a[1])
            case Unary.Op -> Exprs.unary(Unary.Op.values().find { it.spelling() == name }, a[0])
            case Draw.Law -> new Draw(name.toUpperCase(Locale.ROOT) as Draw.Law, a[0], a[1], "$name$a".hashCode())
            default -> Call.of(Form.values().find { it.spelling() == name }, *a)
        }
    }
}
