package driftlab.expr

import spock.lang.Specification
import spock.lang.TempDir

import javax.tools.DiagnosticCollector
import javax.tools.ToolProvider
import java.nio.file.Files
import java.nio.file.Path

/** Adds a constant to an enum in a copy of its source, and sees which passes then fail to compile. */
class NewKindsSpec extends Specification {
    static final Path SOURCES = Path.of('src/main/java/driftlab')
    static final List<String> ALGEBRA = ['expr/Derivative', 'expr/DividedDifference', 'expr/Singularity',
                                         'kernel/ExpressionLowering', 'theory/numeric/Interval',
                                         'theory/numeric/RoundingBound']

    @TempDir
    Path home

    def 'a new constant of #type fails to compile in every pass that must understand it'() {
        given:
        def changed = Files.writeString(home.resolve("${type}.java"),
                SOURCES.resolve("expr/${type}.java").text.replaceFirst(/(?m)^( +)($before)/, "\$1$constant, \$2"))
        def files = ([changed] + passes.findAll { it != "expr/$type" }.collect { SOURCES.resolve("${it}.java") })
        def compiler = ToolProvider.systemJavaCompiler
        def found = new DiagnosticCollector()

        when:
        compiler.getStandardFileManager(null, null, null).withCloseable { manager ->
            def options = ['-proc:none', '--should-stop=ifError=FLOW', '-d', home.toString()]
            compiler.getTask(null, manager, found, options, null, manager.getJavaFileObjectsFromPaths(files)).call()
        }

        then:
        found.diagnostics.findAll { it.code == 'compiler.err.not.exhaustive' }
                .collect { Path.of(it.source.name).fileName.toString() - '.java' }.toSet() ==
                passes.collect { it.split('/').last() }.toSet()

        where:
        type     | before     | constant                           | passes
        'Expr'   | 'CONSTANT' | 'DELAYED'                          | ALGEBRA + ['expr/Printer', 'expr/Precedence',
                'theory/numeric/Formula', 'theory/numeric/LocalIncrement', 'experiment/LevelChecker',
                'report/math/MathLayout']
        'Unary'  | 'FLOOR'    | 'CEIL("ceil", Math::ceil)'         | ALGEBRA + ['theory/numeric/LocalIncrement']
        'Binary' | 'MIN'      | 'ATAN2("atan2")'                   | ALGEBRA + ['expr/Binary', 'expr/Precedence']
        'Form'   | 'LAST'     | 'RANGE("range(e)", Kind.MEASURE)'  | ['expr/Form', 'measure/PathFunctional']
    }
}
