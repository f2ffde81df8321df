package driftlab

import driftlab.cli.Shell
import driftlab.scheme.Schemes
import driftlab.script.Vocabulary
import spock.lang.Specification
import spock.lang.TempDir

import java.nio.file.Files
import java.nio.file.Path

class ManualSpec extends Specification {
    static final List<File> PAGES = [new File('README.md')] + new File('grammar-docs').listFiles()
            .findAll { it.name.endsWith('.md') }.sort()

    /** All that the manual shows as code, outside the grammar's own lists of names. */
    static final List<String> EXAMPLES = PAGES.collectMany { page ->
        page.text.findAll(/(?s)```.*?```|`[^`]+`/).findAll { it =~ /[ (]/ }
    }

    @TempDir
    Path home

    def 'sample #number of #page.name runs'() {
        given:
        def shell = new Shell(home)
        ['models', 'data'].findAll { Files.exists(Path.of('dsl-examples', it)) }
                .each { Shell.copy(Path.of('dsl-examples', it), home.resolve(it)) }

        expect:
        shell.call('run', shell.write('sample.groovy', sample), '--out', home.resolve('results')).code == 0

        where:
        [page, number, sample] << PAGES.collectMany { each ->
            each.text.findAll(/(?s)```groovy\n(.*?)```/) { it[1] }.withIndex(1).collect { text, n -> [each, n, text] }
        }
    }

    def 'every statement and function has an example, with each of its named arguments'() {
        expect:
        (Vocabulary.blocks()*.statements().flatten() + Vocabulary.functions()).collectMany { word ->
            def uses = EXAMPLES.findAll { it =~ /(?<![\w.'])${word.name()}[ (]/ }
            uses ? word.options().findAll { option -> !EXAMPLES.any { it =~ /\b$option:/ } }.collect {
                    "${word.name()} $it:" }
                 : [word.name()]
        } == []
    }

    def 'every scheme has its row'() {
        expect:
        Schemes.ALL*.name().findAll { !new File('grammar-docs/schemes.md').text.contains("| `'$it'` |") } == []
    }

    def 'every flag of #command has an entry'() {
        expect:
        new Shell(home).call(command, '--help').out.findAll(/--[a-z]+/).unique()
                .findAll { !new File('grammar-docs/command-line.md').text.contains("`$it") } == []

        where:
        command << ['run', 'check', 'explain', 'init', 'verify', 'diff']
    }

    def 'the links of #page.name lead somewhere, and the README lists it'() {
        expect:
        page.text.findAll(/\]\(([^):]*?)(?:#([\w-]+))?\)/) {
            [it[1] ? page.toPath().resolveSibling(it[1]).toFile() : page, it[2]]
        }.findAll { file, anchor -> !file.exists() || (anchor && !(anchor in anchors(file))) } == []
        page == PAGES.first() || PAGES.first().text.contains("(grammar-docs/$page.name)")

        where:
        page << PAGES
    }

    private static List<String> anchors(File page) {
        page.text.findAll(/(?m)^#+ (.*)/) { it[1].toLowerCase(Locale.ROOT).replaceAll(/[^\w -]/, '').replace(' ', '-') }
    }
}
