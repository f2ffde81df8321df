package driftlab

import com.tngtech.archunit.core.importer.ClassFileImporter
import com.tngtech.archunit.core.importer.ImportOption
import spock.lang.Shared
import spock.lang.Specification

import java.nio.file.Files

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

    def 'no two classes share a name'() {
        expect:
        classes.findAll { it.topLevelClass && it.simpleName != 'package-info' }
                .groupBy { it.simpleName }.findAll { it.value.size() > 1 }.keySet().empty
    }

    def 'the classes that the architecture page names exist'() {
        given:
        def known = classes*.simpleName + new File('src/test/groovy').with { folder ->
            Files.walk(folder.toPath()).withCloseable { it.toList() }.collect { it.fileName.toString() - '.groovy' }
        }

        expect:
        new File('grammar-docs/architecture.md').text.findAll(/`([A-Z][a-z]\w+)[`.]/) { it[1] } - known == []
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
