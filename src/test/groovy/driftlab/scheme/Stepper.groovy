package driftlab.scheme

import driftlab.kernel.Backend
import driftlab.kernel.RoutineCompiler
import driftlab.kernel.Layout
import driftlab.kernel.Program
import groovy.transform.CompileStatic

/** Takes a scheme's steps with normals that the test supplies. The model has no parameters. */
@CompileStatic
class Stepper {
    private final Step step
    private final Layout layout
    private final List<Program> stages
    private final Program preparation
    private final double[] memory

    Stepper(Dynamics dynamics, Scheme scheme) {
        step = Step.of(dynamics, scheme)
        RoutineCompiler compiler = new RoutineCompiler(Backend.SCALAR, [] as Set<String>)
        stages = step.stages().collect { compiler.step(it.routine()) }
        preparation = compiler.preparation()
        layout = compiler.layout()
        memory = layout.newMemory()
    }

    void set(String name, double[] values) {
        System.arraycopy(values, 0, memory, layout.indexOf(name), values.length)
    }

    void fill(String name, double value) {
        Arrays.fill(memory, layout.indexOf(name), layout.indexOf(name) + Layout.LANES, value)
    }

    double[] valuesOf(String name) {
        Arrays.copyOfRange(memory, layout.indexOf(name), layout.indexOf(name) + Layout.LANES)
    }

    void advance(double time, double length, Map<String, double[]> normals) {
        normals.each { String stream, double[] values -> set(Variate.NORMAL.named(stream).name(), values) }
        memory[layout.indexOf('t')] = time
        memory[layout.indexOf(Step.LENGTH.name())] = length
        preparation.run(memory, Layout.LANES, false)
        stages.eachWithIndex { Program program, int i ->
            String again = step.stages()[i].repeatWhile()
            do {
                program.run(memory, Layout.LANES, false)
            } while (again != null && Arrays.stream(valuesOf(again)).sum() > 0)
        }
    }
}
