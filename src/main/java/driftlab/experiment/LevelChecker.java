package driftlab.experiment;

import driftlab.expr.Aggregate;
import driftlab.expr.Call;
import driftlab.expr.Draw;
import driftlab.expr.Expr;
import driftlab.expr.Form;
import driftlab.expr.Indexed;
import driftlab.expr.Name;
import driftlab.expr.Symbol;
import driftlab.model.Model;
import driftlab.model.Scope;
import driftlab.source.BadInput;
import driftlab.source.Position;

/** Works out what a resolved expression has one value for, and refuses parts that do not fit together. */
record LevelChecker(Scope scope, Position at) {
    Level of(Expr e) {
        return switch (e.kind()) {
            case SYMBOL -> ofSymbol((Symbol) e);
            case SLOT -> Reference.RECORD.matches(e) ? Level.TRAJECTORY : Level.POINT;
            case CALL -> ofCall((Call) e);
            case DRAW -> withChildren(Level.PATH, e);
            case CONSTANT, UNARY, BINARY, CHOICE, INDEXED, LOOKUP -> withChildren(Level.POINT, e);
            case AGGREGATE -> withChildren(Level.POINT, Aggregate.bundle(e.outermost(LevelChecker::hasLevel).stream()));
        };
    }

    private static boolean hasLevel(Expr e) {
        return e instanceof Name || e instanceof Call || e instanceof Draw;
    }

    private Level withChildren(Level own, Expr e) {
        Level level = own;
        for (Expr child : e.children()) {
            level = join(level, of(child));
        }
        return level;
    }

    /** Checks an expression that the kernel computes along a path. Only a record may hold states and measures side by side. */
    void onPath(Expr e, boolean measuresAllowed) {
        if (e instanceof Call call && isMeasure(call) && measuresAllowed) {
            ofCall(call);
        } else if (e instanceof Call call) {
            if (isMeasure(call) || call.contains(LevelChecker::needsManyPaths) || of(call) != Level.POINT) {
                throw refusal(
                        call,
                        call.form().spelling() + "() is not known while a path runs, so it cannot be used here",
                        "Keep it outside the brackets, in a derive line: mean(m**2) - mean(m)**2, not mean((m - mean(m))**2).");
            }
        } else if (needsManyPaths(e) || Reference.RECORD.matches(e)) {
            throw new BadInput(
                    at,
                    "a recorded, rare or overall result cannot be used inside a measure",
                    "Use the model's own names.");
        } else if (!hasLevel(e) || e instanceof Draw) {
            (e instanceof Draw ? e.children() : e.outermost(LevelChecker::hasLevel))
                    .forEach(child -> onPath(child, measuresAllowed));
        }
    }

    static boolean isMeasure(Expr e) {
        return Form.Kind.MEASURE.matches(e) || Form.Kind.DIFFERENCE.matches(e);
    }

    /** Checks a number for each path. */
    void column(Expr e) {
        if (of(e).compareTo(Level.PATH) > 0) {
            throw new BadInput(
                    at,
                    "this changes over time, but a measure is one number for each path",
                    "Say when to read it: last(e), at(time, e) or timeAverage(e).");
        }
        onPath(e, true);
    }

    private Level ofSymbol(Symbol symbol) {
        if (scope.is(symbol.name(), Model.State.class)) {
            throw new BadInput(
                    at,
                    "this uses the state " + symbol + ", which changes along each path",
                    "Say when to read it, as in last(" + symbol + ") or at(time, " + symbol + "), or record it.");
        }
        return symbol.equals(Symbol.TIME) ? Level.SERIES : Level.POINT;
    }

    private Level ofCall(Call call) {
        switch (call.form().kind()) {
            case MEASURE -> {
                call.children().forEach(child -> onPath(child, false));
                for (Expr setting : call.form().reads(Form.Reading.INSTANT)
                        ? call.times()
                        : call.options().values()) {
                    if (setting.dependsOn(scope.nameSet(Model.State.class))
                            || setting.dependsOnTime()
                            || setting.contains(Call.class::isInstance)) {
                        throw refusal(
                                call,
                                setting + " must be known before a path starts",
                                "Use parameters and draws only.");
                    }
                }
                return Level.PATH;
            }
            case DIFFERENCE -> {
                Expr subject = call.argument(0);
                if (subject.contains(Form.Kind.DIFFERENCE::matches)) {
                    throw refusal(
                            call,
                            "there are no second derivatives",
                            "Sweep the parameter, and compare the first derivatives.");
                }
                if (subject.contains(Reference.RARE::matches)) {
                    throw refusal(call, "a rare event has no derivative here", "Sweep the parameter.");
                }
                if (subject.contains(LevelChecker::needsManyPaths)) {
                    throw refusal(
                            call,
                            "derivative() takes a measure, and not a statistic",
                            "Write derivative(m, a), whose mean is the derivative of mean(m).");
                }
                column(subject);
                return Level.PATH;
            }
            case INDEX ->
                throw refusal(
                        call,
                        call.form().spelling() + "() runs across all the points",
                        "Put it in an overall line of its own: overall s: firstOrder(mean(m), a)");
            case STATISTIC -> {
                return ofStatistic(call);
            }
            case THEORY -> {
                return ofTheory(call);
            }
            default -> {
                if (call.children().stream()
                        .anyMatch(child -> of(child) != Level.POINT || child.contains(LevelChecker::needsManyPaths))) {
                    throw refusal(
                            call,
                            call.form().spelling() + "() searches the equations, and cannot use simulated results",
                            "Use parameters and values from the equations.");
                }
                return Level.POINT;
            }
        }
    }

    private Level ofStatistic(Call call) {
        Expr subject = call.argument(0);
        if (call.form() == Form.QUANTILE
                && (of(call.argument(1)) != Level.POINT
                        || call.argument(1).contains(node -> node instanceof Call || needsManyPaths(node)))) {
            throw refusal(
                    call, "a quantile's probability must be a number from 0 to 1", "Use a number or a parameter.");
        }
        if (Reference.RARE.matches(subject)) {
            if (call.form() != Form.MEAN && call.form() != Form.SE) {
                throw refusal(
                        call,
                        "a rare event has a probability and its standard error, and no other statistic",
                        "Write mean(name) or se(name).");
            }
            return Level.POINT;
        }
        if (of(subject).compareTo(Level.PATH) <= 0) {
            column(subject);
            return Level.POINT;
        }
        if (!Reference.RECORD.matches(subject) || call.form() == Form.STEP_ERROR) {
            throw refusal(
                    call,
                    "over time there is only the mean, variance, sd, se, count and quantiles of a recorded name",
                    "Record the expression itself: record name: e, every: 0.1");
        }
        return Level.SERIES;
    }

    private Level ofTheory(Call call) {
        Level level = Level.POINT;
        for (int i = 0; i < call.arguments().size(); i++) {
            Expr argument = call.argument(i);
            if (call.form().isNumeric(i) && !(call.form() == Form.EXPECTED && argument.isDrawn())) {
                level = join(level, of(argument));
            } else {
                onPath(argument, false);
            }
        }
        if (call.form() == Form.GROWTH_RATE) {
            scope.require(
                    (call.argument(0) instanceof Indexed site ? site.body() : call.argument(0)).toString(),
                    Model.State.class,
                    "state",
                    call.at().orElse(at));
        }
        return level;
    }

    private static boolean needsManyPaths(Expr e) {
        return Form.Kind.STATISTIC.matches(e) || Reference.OVERALL.matches(e) || Reference.RARE.matches(e);
    }

    private Level join(Level a, Level b) {
        Level higher = a.compareTo(b) > 0 ? a : b;
        if (higher != Level.PATH && (a == Level.PATH || b == Level.PATH)) {
            throw new BadInput(
                    at,
                    "this mixes a number for each path with one that changes over time",
                    "Put the part that changes over time inside last(e) or at(time, e).");
        }
        return higher;
    }

    private BadInput refusal(Call call, String cause, String suggestion) {
        return new BadInput(call.at().orElse(at), cause, suggestion);
    }
}
