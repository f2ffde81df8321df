package driftlab.boundary;

import static driftlab.expr.Exprs.ONE;
import static driftlab.expr.Exprs.ZERO;
import static driftlab.expr.Exprs.abs;
import static driftlab.expr.Exprs.add;
import static driftlab.expr.Exprs.and;
import static driftlab.expr.Exprs.choose;
import static driftlab.expr.Exprs.divide;
import static driftlab.expr.Exprs.less;
import static driftlab.expr.Exprs.multiply;
import static driftlab.expr.Exprs.negate;
import static driftlab.expr.Exprs.not;
import static driftlab.expr.Exprs.number;
import static driftlab.expr.Exprs.or;
import static driftlab.expr.Exprs.subtract;
import static driftlab.expr.Exprs.sum;

import driftlab.analysis.BoundaryClass;
import driftlab.equation.Side;
import driftlab.equation.SparseVector;
import driftlab.expr.Binary;
import driftlab.expr.Expr;
import driftlab.expr.Exprs;
import driftlab.expr.Slot;
import driftlab.step.Safeguard;
import driftlab.step.Schedule;
import driftlab.step.Stage;
import driftlab.step.Step;
import driftlab.step.StepWriter;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Brings all the states of a network back into their domain together. Each bound pushes along its {@link ObliqueReflection},
 * and only while its state lies on it: a linear complementarity problem, solved by projected Gauss–Seidel (Cottle, Pang and
 * Stone 1992, section 5.3). In the first sweeps a reflecting bound mirrors a noisy state instead, which keeps the weak order 1.
 */
final class SkorokhodProblem {
    private static final int MIRRORING_SWEEPS = 3;
    private static final int MOST_SWEEPS = 400;

    /** The sweeps end when none moves a state by more than this share of how far outside the states were. */
    private static final double TOLERANCE = 1e-7;

    /** Sweeps that run out while they still move states by this share are counted. */
    private static final double UNSETTLED_FROM = 1e-4;

    private enum Role implements Slot.Role {
        STATE,
        /** Where a face lies, which for an absorbed state is where it must stay. */
        BOUND,
        DIRECTION,
        MIRRORS,
        /** What a face pushes by now; a later sweep may take it back. */
        PUSH,
        MIRROR_PUSH,
        DISTANCE_OUTSIDE,
        SWEEPS,
        LAST_MOVE,
        UNSETTLED
    }

    /** One bound of one state. */
    private record Face(BoundedState bounded, Side side) {
        Slot slot(Role role) {
            return role.of(bounded.index() + " " + side);
        }

        Expr bound() {
            return bounded.mayAbsorb() ? slot(Role.BOUND) : side.bound(bounded.state());
        }

        /** Negative outside. */
        Expr gap() {
            return multiply(side.inward(), subtract(state(bounded.index()), bound()));
        }

        boolean mayMirror() {
            return bounded.condition(side).mirrors()
                    && bounded.isWatched(side)
                    && bounded.boundary(side) != BoundaryClass.UNDECIDED
                    && !bounded.hasNoise().is(0);
        }

        boolean isMarked() {
            return bounded.state().hasRule() && bounded.condition(side).mirrors() && bounded.isWatched(side);
        }
    }

    private static final Slot OUTSIDE = Role.DISTANCE_OUTSIDE.slot();
    private static final Slot UNSETTLED = Role.UNSETTLED.slot();
    private static final Slot SWEEPS = Role.SWEEPS.slot();

    private final StepWriter step;
    private final List<BoundedState> members;
    private final List<Face> faces;
    private final Map<Face, SparseVector> directions = new HashMap<>();

    SkorokhodProblem(StepWriter step, List<BoundedState> members) {
        this.step = step;
        this.members = members;
        faces = members.stream().flatMap(SkorokhodProblem::facesOf).toList();
    }

    private static Stream<Face> facesOf(BoundedState member) {
        return Stream.of(Side.values())
                .filter(side -> member.mayAbsorb()
                        || (member.boundary(side) != BoundaryClass.NONE
                                && member.boundary(side) != BoundaryClass.IMPLIED))
                .map(side -> new Face(member, side));
    }

    /** Writes the stages, and returns all the states after them. They cost little while every path is inside. */
    List<Expr> solve(List<Expr> proposed) {
        IntStream.range(0, proposed.size()).forEach(i -> step.set(state(i), proposed.get(i)));
        members.forEach(this::admit);

        for (Face face : faces) {

            if (face.isMarked()) {
                step.start().set(Step.mirrored(face.bounded.state(), face.side), ZERO);
                step.set(Step.mirrored(face.bounded.state(), face.side), ZERO);
            }
        }
        step.set(OUTSIDE, sum(faces.stream().map(face -> choose(less(face.gap(), ZERO), negate(face.gap()), ZERO))));

        step.begin(Stage.Phase.CONSTRAIN, Schedule.EVERY_STEP.onlyIf(OUTSIDE));
        step.set(UNSETTLED, less(ZERO, OUTSIDE));
        step.set(SWEEPS, ZERO);
        step.set(Role.LAST_MOVE.slot(), ZERO);
        faces.forEach(this::prepare);
        step.begin(Stage.Phase.CONSTRAIN, Schedule.repeatWhile(UNSETTLED).onlyIf(OUTSIDE));
        sweep();
        step.begin(Stage.Phase.CONSTRAIN, Schedule.EVERY_STEP.onlyIf(OUTSIDE));
        members.forEach(this::conclude);
        step.count(Safeguard.UNSETTLED_REFLECTION, less(multiply(UNSETTLED_FROM, OUTSIDE), Role.LAST_MOVE.slot()));
        return IntStream.range(0, proposed.size())
                .<Expr>mapToObj(SkorokhodProblem::state)
                .toList();
    }

    /** What does not depend on the other states: whether a path is absorbed, or fails. */
    private void admit(BoundedState member) {
        Slot x = state(member.index());
        if (member.mayAbsorb()) {
            Expr target = step.let(member.absorbed(x));
            Expr free = step.let(BoundaryCondition.isFree(member.state(), target));
            Stream.of(Side.values())
                    .forEach(side -> step.set(
                            new Face(member, side).slot(Role.BOUND), choose(free, side.bound(member.state()), target)));
        } else if (!member.state().hasRule()) {
            step.set(x, NoRule.failedIfOutside(member, x));
        }
    }

    private void prepare(Face face) {
        ObliqueReflection reflection = new ObliqueReflection(face.bounded, face.side);
        Expr drifted = reflection.driftOutward();
        Expr shareOfDrift = ZERO;
        Expr absorbed = ZERO;
        if (face.bounded.mayAbsorb()) {
            // Drift and noise may have moved an absorbed state in opposite ways, so the drift is undone first.
            absorbed =
                    Exprs.binary(Binary.Op.EQUAL, face.bound(), new Face(face.bounded, face.side.opposite()).bound());
            push(
                    face,
                    reflection.againstDrift(),
                    step.let(choose(and(UNSETTLED, and(absorbed, reflection.isNoisy())), drifted, ZERO)));
        }
        if (!face.bounded.condition(face.side).absorbs()) {
            Expr depth = step.let(negate(face.gap()));
            shareOfDrift = step.let(choose(less(drifted, depth), divide(drifted, depth), less(ZERO, depth)));
        }
        List<SparseVector.Entry> stored = new ArrayList<>();
        for (SparseVector.Entry move : reflection.direction(shareOfDrift).entries()) {
            Slot slot = Role.DIRECTION.of(face.slot(Role.DIRECTION).key() + " " + move.index());
            step.set(slot, move.value());
            stored.add(new SparseVector.Entry(move.index(), slot));
        }
        directions.put(face, new SparseVector(stored));
        step.set(face.slot(Role.PUSH), ZERO);
        if (face.mayMirror()) {
            step.set(face.slot(Role.MIRRORS), choose(absorbed, ZERO, face.bounded.hasNoise()));
            step.set(face.slot(Role.MIRROR_PUSH), ZERO);
        }
    }

    /** A settled path stands still, so that its value does not depend on how long the paths beside it take. */
    private void sweep() {
        List<Expr> moves = new ArrayList<>();
        for (Face face : faces) {
            Slot pushed = face.slot(Role.PUSH);
            Expr mirrors = face.mayMirror()
                    ? step.let(and(face.slot(Role.MIRRORS), less(SWEEPS, number(MIRRORING_SWEEPS))))
                    : ZERO;
            Expr depth = step.let(negate(face.gap()));
            Expr projecting =
                    step.let(choose(and(UNSETTLED, not(mirrors)), Exprs.atLeast(negate(pushed), depth), ZERO));
            step.set(pushed, add(pushed, projecting));
            Expr push = projecting;
            if (face.mayMirror()) {
                Expr mirroring =
                        step.let(choose(and(and(UNSETTLED, mirrors), less(ZERO, depth)), multiply(2, depth), ZERO));
                step.set(face.slot(Role.MIRROR_PUSH), add(face.slot(Role.MIRROR_PUSH), mirroring));
                push = step.let(add(projecting, mirroring));
            }
            push(face, Objects.requireNonNull(directions.get(face)), push);
            moves.add(abs(push));
        }
        Expr moved = step.let(sum(moves.stream()));
        step.set(Role.LAST_MOVE.slot(), choose(UNSETTLED, moved, Role.LAST_MOVE.slot()));
        step.set(SWEEPS, add(SWEEPS, ONE));
        step.set(UNSETTLED, and(less(multiply(TOLERANCE, OUTSIDE), moved), less(SWEEPS, number(MOST_SWEEPS))));
    }

    private void push(Face face, SparseVector direction, Expr amount) {
        Slot own = state(face.bounded.index());
        step.set(own, add(own, multiply(face.side.inward(), amount)));
        direction
                .entries()
                .forEach(move ->
                        step.set(state(move.index()), add(state(move.index()), multiply(move.value(), amount))));
    }

    /** Puts a state exactly on a bound that pushes it, and counts that. */
    private void conclude(BoundedState member) {
        Slot x = state(member.index());
        Expr used = ZERO;
        for (Face face : facesOf(member).toList()) {
            Expr pushed =
                    face.mayMirror() ? add(face.slot(Role.PUSH), face.slot(Role.MIRROR_PUSH)) : face.slot(Role.PUSH);
            Expr acted = step.let(less(multiply(10 * TOLERANCE, OUTSIDE), pushed));
            step.set(
                    x,
                    choose(
                            or(less(ZERO, face.slot(Role.PUSH)), less(face.gap(), ZERO)),
                            BoundedState.unlessInfinite(x, face.bound()),
                            x));
            if (face.isMarked()) {
                step.set(Step.mirrored(member.state(), face.side), acted);
            }
            used = step.let(or(used, acted));
        }
        if (!member.mayAbsorb()) {
            member.count(used);
        }
    }

    private static Slot state(int index) {
        return Role.STATE.of(index);
    }
}
