package driftlab.validation

import driftlab.api.Driftlab
import driftlab.api.Result

import java.nio.file.Path

/**
 * One random problem, run as a user would and judged against its answer. A number is wrong if its bias is above both
 * three standard errors and 1e-4 of its value, or if it lies six standard errors off. Where the run itself leaves that
 * in doubt, the bias is measured by a run of many more paths.
 */
class Trial {
    enum Outcome { RIGHT, WRONG_WITH_A_WARNING, WRONG_IN_SILENCE, RIGHT_WITH_A_WARNING }

    static final int MORE_PATHS = 25

    final KnownProblem problem
    final String scheme
    final Double step
    final long seed
    final Result result
    final Outcome outcome
    private List<Double> biases = []

    Trial(long seed) {
        this.seed = seed
        def random = new Random(new SplittableRandom(seed).nextLong())
        problem = new Families(random).next()
        scheme = problem.schemes[random.nextInt(problem.schemes.size())]
        step = random.nextInt(3) ? problem.end / Math.ceil(problem.end / problem.coarse * 300**random.nextDouble()) :
                null
        // At the order 1/2 a chosen step shrinks as fast as the paths grow.
        if (!step && "$problem.model $problem.lines" =~ /truncate|atan/) {
            problem.paths = Math.min(problem.paths, 500)
        }
        result = run(step, problem.paths, seed) { it }
        // That warning comes from the same solver as some of the answers, and would flatter the check.
        boolean warned = result.warnings().any { !it.contains('but the equations give') }
        outcome = isWrong(warned) ? (warned ? Outcome.WRONG_WITH_A_WARNING : Outcome.WRONG_IN_SILENCE) :
                result.warnings() ? Outcome.RIGHT_WITH_A_WARNING : Outcome.RIGHT
    }

    @Override
    String toString() {
        "seed $seed, $problem.paths paths, errors ${errors(result)*.round(2)} and biases ${biases*.round(2)}" +
                " in tolerances\n${problem.script(scheme, step)}${(result.warnings() + result.notes()).join('\n')}"
    }

    private boolean isWrong(boolean warned) {
        double worst = errors(result).max()
        if (problem.paths == 1 || !(worst < 2)) {
            return !(worst <= 1)
        }
        def used = step ?: (result.notes().join() =~ /step (\d[\d.e-]*\d|\d)/)[0][1].toDouble()
        if (worst < (warned ? 0 : MORE_PATHS * problem.paths * problem.end / used < 2e7 ? 0.5 : 1.2)) {
            return false
        }
        def larger = run(used, MORE_PATHS * problem.paths, seed + 1) { it.unchecked() }
        biases = errors(larger)
        // The larger run has a sampling error too, of which three times is allowed before silence is called a fault.
        !(biases.max() <= 1 + (warned ? 0 : 1 / Math.sqrt(MORE_PATHS))) || warned && hasWrongSpread(larger, used)
    }

    /** Most spreads have no known answer. A far finer step stands in for one, but only to tell a false alarm. */
    private boolean hasWrongSpread(Result larger, double used) {
        if (!result.warnings().any { it.contains('the sd of') } || problem.paths * problem.end / used > 2e6) {
            return false
        }
        def fine = run(used / 32, 9 * problem.paths, seed + 2) { it.unchecked() }
        result.tableNames().intersect(['summary', 'series']).any { name ->
            fine.table(name).columnNames().findAll { it.endsWith('_sd') }.any { column ->
                [larger, fine]*.table(name)*.numbers(column)*.toList().transpose().any { double ours, double right ->
                    Math.abs(ours - right) > 3 * right / Math.sqrt(2 * problem.paths)
                }
            }
        }
    }

    private Result run(Double length, int paths, long from, Closure<Driftlab> change) {
        change(Driftlab.script(problem.script(scheme, length), Path.of('.')).paths(paths).seed(from)).run().first()
    }

    /** How far each cell of a result lies from its answer, as a share of what the first run may be biased by. */
    private List<Double> errors(Result found) {
        problem.cells.findAll { !it.exact.isNaN() }.collect { cell ->
            double error = Math.max(reportedError(cell), cell.error.call(problem.paths))
            Math.abs(read(found, cell, cell.column) - cell.exact) / Math.max(3 * error, 1e-4 * Math.abs(cell.exact))
        } ?: [0d]
    }

    private double reportedError(KnownProblem.Cell cell) {
        def (sd, count) = ['_sd', '_n'].collect { cell.column.replace('_mean', it) }
        cell.column.endsWith('_mean') && problem.paths > 1 ?
                read(result, cell, sd) / Math.sqrt(read(result, cell, count)) : 0
    }

    private static double read(Result found, KnownProblem.Cell cell, String column) {
        def table = found.table(cell.table)
        table.numbers(column)[cell.time == null ? 0 : table.numbers('t').findIndexOf { it == cell.time }]
    }
}
