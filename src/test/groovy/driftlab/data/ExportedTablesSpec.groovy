package driftlab.data

import driftlab.data.read.Workbooks
import driftlab.experiment.Planner
import driftlab.expr.Exprs
import driftlab.script.Studies
import driftlab.source.BadInput
import driftlab.source.Position
import spock.lang.Specification
import spock.lang.TempDir

import java.nio.file.Files
import java.nio.file.Path

/** Dates, text, flags, percentages, and tables that lie in several files. */
class ExportedTablesSpec extends Specification {
    /** 6 May 2024, as spreadsheets count it. */
    static final double DAY = 45418
    static final String FLOWS = 'station,when,flow,error\nNorth,2024-05-06 06:00,10,\nSouth,2024-05-06 06:00,20,1\n' +
            'North,2024-05-06 18:00,30,0\nEast,2024-05-07 06:00,40,\n'
    static final String NAMED = "data 'a.csv', station: 'station', when: 'when', flow: 'flow'"

    @TempDir
    Path folder

    def 'a date may be written #text'() {
        expect:
        values(read(['a.csv': "d;v\n$text;1\n"], "data 'a.csv', d: 'd', v: 'v'$option"), 'd') == [DAY + days]

        where:
        text                        | option                    | days
        '2024-05-06'                | ''                        | 0
        '2024/5/6 6:00'             | ''                        | 0.25
        '2024-05-06T18:00:00.000Z'  | ''                        | 0.75
        '06.05.2024 12:00:00'       | ''                        | 0.5
        '6-May-24'                  | ''                        | 0
        'Mon, May 6, 2024 12:00 AM' | ''                        | 0
        '5/16/2024 6:00 PM'         | ''                        | 10.75
        '16/5/2024'                 | ''                        | 10
        '5/6/2024'                  | ", dates: 'month-first'"  | 0
        '5/6/2024'                  | ", dates: 'day-first'"    | 30
        '24-05-16'                  | ", dates: 'year-first'"   | 10
        '2024-05'                   | ''                        | -5
        '2024-Q2'                   | ''                        | -35
        '2024-05-06T04:00Z'         | ", timeZone: 'Europe/Rome'" | 0.25
    }

    def 'where: #condition'() {
        expect:
        values(read(['a.csv': FLOWS], "$NAMED$more, where: $condition"), 'flow') == kept*.toDouble()

        where:
        condition                             | more               | kept
        "station == 'North'"                  | ''                 | [10, 30]
        "'North' != station"                  | ''                 | [20, 40]
        "station in ['South', 'East']"        | ''                 | [20, 40]
        "when >= '2024-05-06 12:00'"          | ''                 | [30, 40]
        "when == '06:00' && when < '7 May 2024'" | ''              | [10, 20]
        "when == '2024-05-06'"                | ''                 | [10, 20, 30]
        "when <= '2024-05-06'"                | ''                 | [10, 20, 30]
        "when > '2024-05-06'"                 | ''                 | [40]
        "when == '2024-05' && when != '2024-Q1'" | ''              | [10, 20, 30, 40]
        'missing(bad)'                        | ", bad: 'error'"   | [10, 40]
        'missing(bad) || bad != 1'            | ", bad: 'error'"   | [10, 30, 40]
    }

    def 'arithmetic on dates finds every whole hour: #condition'() {
        given:
        def hourly = 'd,v\n' + (0..23).collect { "2024-05-06 $it:00,$it\n" }.join()

        expect:
        (0..22).every { hour ->
            values(read(['a.csv': hourly], "parameters h: $hour; data 'a.csv', d: 'd', v: 'v', where: $condition"),
                    'v') == [hour as double]
        }

        where:
        condition << ['floor(24 * mod(d, 1)) == h', '24 * mod(d, 1) >= h && 1440 * (d - 45418) < 60 * (h + 1)']
    }

    def 'short dates that lie closest with the year last are read so, and one stacked file settles the others'() {
        expect:
        values(read(['a.csv': 'd\n06/05/24\n', 'b.csv': 'd\n13/05/24\n14/05/24\n'], "data '*.csv', d: 'd'"), 'd') ==
                [DAY, DAY + 7, DAY + 8]
    }

    def 'totals in a column of text can be picked, and are warned of among other rows: #filter'() {
        when:
        def data = read(['a.csv': 'year,age,v\n2020,Total,60\n2020,young,20\n2020,old,40\n2021,Total,7\n'],
                "data 'a.csv', v: 'v'$filter")

        then:
        values(data, 'v') == kept*.toDouble()
        data.warnings().count { it.contains('labelled as a total counts as data in 2 rows') } == warnings

        where:
        filter                                | kept            | warnings
        ''                                    | [60, 20, 40, 7] | 1
        ", age: 'age', where: age == 'Total'" | [60, 7]         | 0
        ", age: 'age', where: age != 'Total'" | [20, 40]        | 0
    }

    def 'the hour that comes twice is told by the order of the rows: #clocks'() {
        when:
        def rows = 'd\n' + clocks.tokenize().collect { "2024-11-03 $it\n" }.join()
        def column = read(['a.csv': rows], "data 'a.csv', d: 'd', timeZone: 'America/New_York'").table().typed()[0]

        then: 'New York is four hours behind UTC before the change, and five after it'
        column.instants().collect { Math.round(1440 * (it % 1)) / 60 } == utc

        where:
        clocks                                    | utc
        '0:00 0:00 1:00 1:00 1:00 1:00 2:00 2:00' | [4, 4, 5, 5, 6, 6, 7, 7]
        '0:30 1:00 1:00 1:30 1:30 1:00 1:00 2:00' | [4.5, 5, 5, 5.5, 5.5, 6, 6, 7]
        '0:00 1:00 1:00 2:00 0:00 1:00 1:00 2:00' | [4, 5, 6, 7, 4, 5, 6, 7]
        '2:00 1:00 1:00 0:00'                     | [7, 6, 5, 4]
        '0:00 0:00 1:00 1:00 2:00 2:00'           | [4, 4, 5, 5, 7, 7]
    }

    def 'keys with more digits than a double holds are told apart'() {
        expect:
        values(read(['a.csv': 'id,u\n20240101000000001,1\n20240101000000002,2\n',
                     'b.csv': 'id,v\n20240101000000002,5\n'],
                "data 'a.csv', id: 'id', u: 'u'; data 'b.csv', v: 'v', on: id"), 'u') == [2d]
    }

    def 'subtotals and a leading total are no rows, but a longer name is: #rows'() {
        expect:
        values(read(['a.csv': 'place,v\n' + rows.replace('; ', '\n')], "data 'a.csv', v: 'v'"), 'v') == kept*.toDouble()

        where:
        rows                                                            | kept
        'Ost,12; Ost,30; Ost Summe,42; West,9; West Summe,9; Gesamt,51' | [12, 30, 9]
        'A,212; B,1110; C,68; Insgesamt,1390; Source: office'           | [212, 1110, 68]
        'a,1200; b,305; c,77; Zwischensumme,1582; d,4; e,9'             | [1200, 305, 77, 4, 9]
        'All,100; A,14; B,32; C,26; D,28'                               | [14, 32, 26, 28]
        'North,10; North,30; North East,20; West,7'                     | [10, 30, 20, 7]
    }

    def 'a lone # is a title, and NA may be a name'() {
        expect:
        values(read(['a.csv': '#,land,v\n1,NA,10\n2,ZA,20\n3,NA,30\n'],
                "data 'a.csv', land: 'land', v: 'v', where: land == 'NA'"), 'v') == [10d, 30d]
    }

    def 'a text that no row has is warned of'() {
        expect:
        read(['a.csv': FLOWS], "$NAMED, where: station == 'North' || station == 'Suoth'").warnings() ==
                ["a.csv: no row has 'Suoth' in station. Did you mean 'South'?"]
    }

    def 'percentages are fractions, and on, dates and timeZone may still name columns'() {
        when:
        def data = read(['a.csv': 'p;on;z\n12,5 %;1;2\n0;3;4\n7%;5;6\n'], "data 'a.csv', p: 1, on: 'on', dates: 'z'")

        then:
        values(data, 'p') == [0.125d, 0d, 0.07d]
        values(data, 'on') == [1d, 3d, 5d]
    }

    def 'files are stacked in the order of the numbers in their names, each by its own header'() {
        when:
        def data = read(['d10.csv': 'v,u\n30,3\n', 'd9.csv': 'u,v\n1,10\n2,\n', 'e.csv': 'u,v\n4,40\n'],
                "data ['d*.csv', 'e.csv'], u: 'u', v: 'v'")

        then:
        values(data, 'v') == [10d, 30d, 40d]
        data.place(1) == "line 2 of 'd10.csv'"
        data.warnings()[0].contains("no value in column 'v' in 'd9.csv' (line 3)")
    }

    def 'a join pairs rows by their keys, however those are written, and counts those left over'() {
        when:
        def data = read(['a.csv': FLOWS, 'b.csv': 'occ;time;station\n3;06.05.2024 18:00;North\n' +
                '2;06.05.2024 06:00;South\n1;06.05.2024 06:00;North\n'],
                "$NAMED; data 'b.csv', when: 'time', occ: 'occ', on: [when, station]; define ratio: flow / occ")

        then:
        values(data, 'ratio') == [10d] * 3
        data.warnings() == ["a.csv: skipped 1 row: no partner in 'b.csv' (line 5)."]
        data.hashes().size() == 2
    }

    def 'a workbook gives its dates, as #name'() {
        given:
        Files.write(folder.resolve('a.xlsx'), Workbooks.of([A: [['d', 'v'], [cell, 1]]], from, to))

        expect:
        def data = read([:], "data 'a.xlsx', d: 'd', v: 'v', where: d == '2024-05-06 06:00'")
        values(data, 'd') == [DAY + 0.25]

        where:
        name                  | cell                                  | from           | to
        'styled numbers'      | [style: 1, value: DAY + 0.25]         | '<a/>'         | ''
        'numbers from 1904'   | [style: 1, value: DAY - 1461.75]      | '<sheets>'     | Workbooks.FROM_1904
        'strict ISO cells'    | [type: 'd', value: '2024-05-06T06:00:00'] | Workbooks.RELATIONS | Workbooks.STRICT
    }

    def 'it is refused: #message'() {
        when:
        read(['a.csv': FLOWS, 'b.csv': second], lines)

        then:
        def refusal = thrown(BadInput)
        refusal.message.contains(message)

        where:
        [second, lines, message] << [
            ['d\n1/1/2024\n2/1/2024', "data 'b.csv', d: 'd'", "line 3: '2/1/2024' may have its day or its month first"],
            ['d\n24-03-05\n24-03-13', "data 'b.csv', d: 'd'", 'two digits, and may come first'],
            ['d\n13/1/2024\n1/13/2024', "data 'b.csv', d: 'd'", 'line 3: this date has its month first'],
            ['d' + '\n2024-10-27 02:00' * 3, "data 'b.csv', d: 'd', timeZone: 'Europe/Berlin'", 'which is meant'],
            ['d\n2024-03-31 02:30', "data 'b.csv', d: 'd', timeZone: 'Europe/Berlin'", 'line 2: clocks in'],
            ['station,k\nWest,1', "$NAMED; data 'b.csv', k: 'k', on: station", "matches no row: line 2 of 'a.csv'"],
            ['station,k\nEast,1\nEast,2', "$NAMED; data 'b.csv', k: 'k', on: station", "line 3 of 'b.csv' repeats"],
            ['', "$NAMED, where: station < 'M'", 'has no order'],
            ['', "$NAMED, where: when > 'soon'", 'cannot be compared with the dates'],
            ['', "$NAMED; define twice: 2 * station", "line 2: 'North' in column 'station' is not a number"],
            ['', "$NAMED, bad: 'error', where: bad == 2", 'where: missing(flag)'],
            ['', "data 'z*.csv', k: 1", 'no file matches'],
            ['', "data ['a.csv', 'a*.csv'], k: 'flow'", 'listed twice'],
            ['', "$NAMED; parameters p: 1; define q: p == 'x'", 'not a column'],
        ]
    }

    private Dataset read(Map<String, String> files, String lines) {
        files.each { name, text -> folder.resolve(name).text = text }
        Planner.plan(Studies.parse("experiment('e') {\n$lines\n}", folder).experiments().first()).data().sets().first()
    }

    private static List<Double> values(Dataset data, String name) {
        data.values(Exprs.symbol(name), Position.NOWHERE).toList()
    }
}
