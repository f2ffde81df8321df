package driftlab.store.table

import driftlab.cli.Shell
import spock.lang.Specification
import spock.lang.TempDir

import java.nio.file.Path

class TablesSpec extends Specification {
    static final String EVERYTHING = '''sweep a: [1, 2]
variant('noisy') { }
variant('calm') { set s: 0 }
paths 700
time until: 1, step: 0.05
measure end: last(x), never: firstTime(x > 100)
record x, every: 0.1, keep: 2
derive twice: 2 * a
overall total: mean(twice)
output { table 'paths' }'''

    @TempDir
    Path home

    def 'the tables have the columns and rows that the language fixes'() {
        given:
        def shell = new Shell(home)
        shell.script(EVERYTHING)

        when:
        def result = shell.run()
        def lines = ['summary', 'paths', 'series', 'trajectories', 'overall'].collectEntries {
            [it, result.resolve("${it}.csv").readLines()]
        }

        then:
        lines.collectEntries { name, all -> [name, all.head()] } == [
            summary: 'point,variant,a,s,paths,failed,end_n,end_mean,end_sd,end_se,end_min,end_max,' +
                    'never_n,never_mean,never_sd,never_se,never_min,never_max,twice',
            paths: 'point,variant,a,s,path,end,never',
            series: 'point,variant,a,s,t,x_n,x_mean,x_sd',
            trajectories: 'point,variant,a,s,path,t,x',
            overall: 'variant,total']
        lines.values().collect { it.size() - 1 } == [4, 4 * 700, 4 * 11, 4 * 2 * 11, 2]
        lines.summary.tail().collect { it.split(',')[0..3].join(' ') } ==
                ['0 noisy 1 0.5', '1 noisy 2 0.5', '0 calm 1 0', '1 calm 2 0']
        lines.summary[2].endsWith(',0,,,,,,4')
        lines.series[1] == '0,noisy,1,0.5,0,700,1,0'
        lines.series[4].startsWith('0,noisy,1,0.5,0.3,')
        lines.overall.tail() == ['noisy,3', 'calm,3']

        and: 'they tell of the same paths'
        def paths = Shell.rows(result.resolve('paths.csv')).findAll { it.point == '1' && it.variant == 'noisy' }
        def summary = Shell.rows(result.resolve('summary.csv'))[1]
        paths*.path == (0..<700)*.toString()
        Math.abs(paths*.end*.toDouble().average() - summary.end_mean.toDouble()) < 1e-14
        paths*.end.max { it.toDouble() } == summary.end_max
        lines.trajectories.contains("1,noisy,2,0.5,1,1,${paths[1].end}".toString())
        Math.abs(summary.end_mean.toDouble() - Math.exp(-2)) < 4 * summary.end_se.toDouble()
    }

    def 'every tracked byte is the same on 1, 2 and 7 threads, and in any locale'() {
        given:
        def shell = new Shell(home)
        def usual = Locale.default
        shell.script(EVERYTHING)

        when:
        def folders = [1: 'en-US', 2: 'tr-TR', 7: 'ar-EG'].collect { threads, locale ->
            Locale.default = Locale.forLanguageTag(locale)
            Shell.tracked(shell.run("on $threads", ['--threads', threads]))
        }

        then:
        folders[0].size() > 8
        folders[1] == folders[0]
        folders[2] == folders[0]

        cleanup:
        Locale.default = usual
    }

    def 'the text #text is written as #written, and reads back'() {
        given:
        def bytes = new ByteArrayOutputStream()

        when:
        new CsvWriter(bytes, ['variant', 'x']).withCloseable { it.text(text).number(-1).endRow() }

        then:
        bytes.toString('UTF-8') == "variant,x\n$written,-1\n"
        read(bytes).text('variant', 0) == text

        where:
        text         | written
        'σ small'    | 'σ small'
        '1.0'        | '1.0'
        '=1+1'       | "'=1+1"
        '-10%'       | "'-10%"
        '@SUM(A1)'   | "'@SUM(A1)"
        ' +1'        | "' +1"
        "'=1"        | "''=1"
        "'tis"       | "'tis"
        'a, "b"'     | '"a, ""b"""'
        'a;=1'       | '"a;=1"'
    }

    def 'any double reads back exactly'() {
        given:
        def random = new Random(1)
        def values = [Double.MIN_VALUE, Double.MAX_VALUE, Double.NaN, Double.NEGATIVE_INFINITY,
            Double.POSITIVE_INFINITY] + (1..3000).collect { Double.longBitsToDouble(random.nextLong()) }
        def bytes = new ByteArrayOutputStream()

        when:
        new CsvWriter(bytes, ['x']).withCloseable { table -> values.each { table.number(it).endRow() } }
        def table = read(bytes)

        then:
        (0..<table.rows()).collect { table.number('x', it) } == values
    }

    private static Columns read(ByteArrayOutputStream bytes) {
        Columns.read(new CsvReader('table', new ByteArrayInputStream(bytes.toByteArray())))
    }
}
