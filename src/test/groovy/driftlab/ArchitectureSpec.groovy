package driftlab

import com.tngtech.archunit.core.importer.ClassFileImporter
import com.tngtech.archunit.core.importer.ImportOption
import spock.lang.Shared
import spock.lang.Specification

class ArchitectureSpec extends Specification {
    static final List<String> LAYERS = new File('grammar-docs/architecture.md').text
            .findAll(/(?m)^\| `([a-z.]+)` \|/) { 'driftlab.' + it[1] }

    @Shared
    def classes = new ClassFileImporter().withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages('driftlab')

    def 'the architecture page lists the packages that there are'() {
        expect:
        classes*.packageName.unique().sort() == LAYERS.toSorted()
    }

    def 'each package uses only those above it on that page'() {
        expect:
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
        LAYERS.indexOf(type.packageName)
    }
}
