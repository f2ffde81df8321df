package driftlab.scheme

import driftlab.analysis.Dynamics
import driftlab.expr.Exprs
import driftlab.expr.Name
import driftlab.expr.Symbol
import driftlab.kernel.Backend
import driftlab.kernel.MemoryLayout
import driftlab.kernel.Program
import driftlab.kernel.RoutineCompiler
import driftlab.kernel.Timekeeping
import driftlab.step.Stage
import driftlab.step.Step
import driftlab.step.Variate
import groovy.transform.CompileStatic

/** Takes a scheme's steps with normals that the test supplies. The model has no parameters. */
@CompileStatic
class Stepper {
    private final List<Stage> stages
    private final MemoryLayout layout
    private final List<Program> programs
    private final Program preparation
    private final double[] memory

    Stepper(Dynamics dynamics, Scheme scheme) {
        stages = Stage.fused(scheme.step(dynamics).stages()).findAll { it.phase().isMove() }
        RoutineCompiler compiler = new RoutineCompiler(Backend.SCALAR, Timekeeping.SHARED, [] as Set<Name>)
        programs = stages.collect { compiler.step(it.routine()) }
        preparation = compiler.preparation()
        layout = compiler.layout()
        memory = MemoryLayout.newMemory(layout.rows())
    }

    void fill(String state, double value) {
        int row = layout.indexOf(Exprs.symbol(state))
        Arrays.fill(memory, row, row + MemoryLayout.LANES, value)
    }

    double[] valuesOf(String state) {
        row(Exprs.symbol(state))
    }

    void advance(double time, double length, Map<String, double[]> normals) {
        normals.each { String stream, double[] values ->
            System.arraycopy(values, 0, memory, layout.indexOf(Variate.NORMAL.of(stream)), values.length)
        }
        memory[layout.indexOf(Symbol.TIME)] = time
        memory[layout.indexOf(Step.LENGTH)] = length
        preparation.run(memory, MemoryLayout.LANES, false)
        programs.eachWithIndex { Program program, int i ->
            Name again = stages[i].schedule().repeatWhile()
            do {
                program.run(memory, MemoryLayout.LANES, false)
            } while (again != null && Arrays.stream(row(again)).sum() > 0)
        }
    }

    private double[] row(Name name) {
        Arrays.copyOfRange(memory, layout.indexOf(name), layout.indexOf(name) + MemoryLayout.LANES)
    }
}
