package driftlab

import com.tngtech.archunit.core.importer.ClassFileImporter
import com.tngtech.archunit.core.importer.ImportOption
import spock.lang.Shared
import spock.lang.Specification

class ArchitectureSpec extends Specification {
    static final List<String> LAYERS = ['source', 'expr', 'model', 'scheme', 'measure', 'kernel', 'theory', 'data',
        'experiment', 'run', 'fit', 'figure', 'report', 'script', 'store', 'spark', 'api', 'cli']

    @Shared
    def classes = new ClassFileImporter().withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages('driftlab')

    def 'each package uses only those before it'() {
        expect:
        classes.size() > 0
        classes.findAll { layer(it) < 0 } == []
        classes.collectMany { it.directDependenciesFromSelf }
                .findAll { layer(it.targetClass) > layer(it.originClass) }*.description == []
    }

    def '#library is used only in #owner'() {
        expect:
        classes.collectMany { it.directDependenciesFromSelf }
                .findAll { it.targetClass.packageName ==~ library }
                .findAll { !it.originClass.packageName.startsWith(owner) }*.description == []

        where:
        library                              | owner
        /(org\.(codehaus|apache)\.)?groovy.*/ | 'driftlab.script'
        /org\.apache\.spark.*/               | 'driftlab.spark'
        /org\.objectweb\.asm.*/              | 'driftlab.kernel'
    }

    private static int layer(type) {
        def parts = type.packageName.tokenize('.')
        parts[0] == 'driftlab' ? LAYERS.indexOf(parts[1]) : -1
    }
}
