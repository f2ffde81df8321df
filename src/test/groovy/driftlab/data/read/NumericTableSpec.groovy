package driftlab.data.read

import driftlab.source.BadInput
import driftlab.source.Position
import spock.lang.Specification
import spock.lang.TempDir
import spock.util.environment.RestoreSystemProperties

import java.nio.file.Files
import java.nio.file.Path
import java.util.zip.GZIPOutputStream

class NumericTableSpec extends Specification {
    static final String CLEAN = 'Flow,Speed,Density\n1680,60.7,24.4\n924,66.2,12\n256.8,29.25,1.125\n'
    static final List NUMBERS = [[24.4d, 12d, 1.125d], [1680d, 924d, 256.8d]]
    static final String BODY = CLEAN.substring(CLEAN.indexOf('\n') + 1)
    static final String GERMAN = CLEAN.tr(',.', ';,')
    static final List SHEET = [['Flow', 'Speed', 'Density'], [1680, 60.7, 24.4], [924, 66.2, 12], [256.8, 29.25, 1.125]]

    @TempDir
    Path folder

    def 'a table reads the same with #change'() {
        expect:
        numbers(read(content)) == NUMBERS
        read(content).skips() == []

        where:
        change                         | content
        'nothing changed'              | CLEAN
        'semicolons'                   | CLEAN.tr(',', ';')
        'tabs'                         | CLEAN.tr(',', '\t')
        'bars'                         | CLEAN.tr(',', '|')
        'runs of blanks'               | CLEAN.replace(',', '   ').replace('\n', ' \n  ')
        'a commented header'           | '# ' + CLEAN.tr(',', ' ')
        'decimal commas'               | GERMAN
        'decimal commas and blanks'    | CLEAN.tr(',.', ' ,')
        'quoted decimal commas'        | GERMAN.replaceAll(/[^;\n]+/, '"$0"').tr(';', ',')
        'thousands commas'             | CLEAN.replace('1680', '"1,680"')
        'thousands points'             | GERMAN.replace('1680', '1.680')
        'thousands spaces'             | GERMAN.replace('1680', '1\u00a0680,0')
        'exponents'                    | CLEAN.replace('256.8', '2.568e+002').replace('924', '9.24D2')
        'title rows'                   | 'Station 7, northbound\nExported,2008\n\n' + CLEAN
        'a line for Excel'             | 'sep=;\n' + GERMAN
        'titles in any case and space' | '" FLOW ",speed,\u00a0density \n' + BODY
        'empty rows and columns'       | CLEAN.replace('\n', ',\n\n') + ',,,\n'
        'a note over two lines'        | CLEAN.replace('Density', 'Density,Note').replace('24.4', '24.4,"a ""b"",\nc"')
        "R's row names"                | '"Flow" "Speed" "Density"\n' + named(' ', '')
        'those and an empty column'    | '"Flow"\t"Speed"\t"Density"\t"Note"\n' + named('\t', '\t')
        'quoted labels and last commas' | '"Day","Flow","Speed","Density"\n' + named(',', ',').replace('\n"', '\n"day ')
        'labels that start with #'     | 'Id,Flow,Speed,Density\n' + BODY.replaceAll(/(?m)^(?=\d)/, '#1,')
        'CRLF'                         | CLEAN.replace('\n', '\r\n')
        'CR and no last line end'      | CLEAN.trim().tr('\n', '\r')
        'a byte-order mark'            | '\ufeff' + CLEAN
        'UTF-16'                       | CLEAN.getBytes('UTF-16')
        'UTF-16 with no mark'          | CLEAN.getBytes('UTF-16LE')
        'gzip'                         | gzipped(GERMAN.getBytes('UTF-16'))
        'a workbook'                   | Workbooks.of(Data: SHEET)
        'a title sheet and title rows' | Workbooks.of(About: [['I-880']], Data: [['Station', 7], []] + SHEET)
        'text and formulas in cells'   | Workbooks.of(Data: [SHEET[0], ['1680', null, '24,4'],
                [[formula: '2*462', value: 924], 0, 12], SHEET[3]])
    }

    private static String named(String separator, String end) {
        BODY.readLines().withIndex(1).collect { row, n ->
                "\"$n\"$separator${row.replace(',', separator)}$end\n" }.join()
    }

    def '#what is left out, and counted'() {
        when:
        def table = read('Time;Flow;Density\n0:00;1680;24,4\n0:05;924;12\n' + rest)

        then:
        numbers(table) == NUMBERS
        table.skips()*.reason().every { it.startsWith(reason) } && table.skips()*.lines() == [lines]

        where:
        what                 | rest                                                          | reason      | lines
        'a total'            | '0:10;256,8;1,125\nSumme;2860,8;37,5'                         | 'a summary' | [5]
        'a mean'             | '0:10;256,8;1,125\nMoyenne;953,6;12,51'                       | 'a summary' | [5]
        'a total of a part'  | ';2604;36,4\n0:10;256,8;1,125\n;2860,8;12,5'                  | 'a summary' | [4, 6]
        'a commented row'    | '#0:07;9999;50\n0:10;256,8;1,125'                             | 'commented' | [4]
        'a header, reversed' | 'Density;Flow;Time\n1,125;256,8;0:10'                         | 'a repeated' | [4]
    }

    def 'a row that happens to be the sum of a few is data'() {
        expect:
        numbers(read('Flow,Density\n10,1\n20,2\n30,3\n60,6\n')) == [[1d, 2d, 3d, 6d], [10d, 20d, 30d, 60d]]
    }

    def '#what is refused by name'() {
        when:
        read(content)

        then:
        def refusal = thrown(BadInput)
        refusal.message.contains(words)

        where:
        what                           | content                                        | words
        'XML'                          | '<?xml version="1.0"?>\n<a Flow="1"/>'         | 'is XML'
        'a header with other columns'  | CLEAN +
                'Flow,Lane,Occupancy\n1,2,3\n'         | 'a second header has no column'
    }

    def 'columns are picked by position with #what'() {
        expect:
        numbers(read(content, [3, 1], options)) == NUMBERS

        where:
        what                  | content                            | options
        'no header'           | BODY                               | [:]
        'a header and titles' | 'Station,7,\nYear,2008,\n' + CLEAN | [:]
        'decimal commas'      | BODY.tr(',.', ';,')                | [:]
        'blanks and commas'   | BODY.tr(',.', ' ,')                | [:]
        'titles with blanks'  | 'Flow rate  Speed  Density\n' + BODY.tr(',', ' ') | [:]
        'numbers for titles'  | '0,1,2\n' + BODY                   | [header: 1]
        'a workbook'          | Workbooks.of(A: [[1]], B: SHEET)   | [sheet: 'b']
    }

    def 'a title is found in #encoding'() {
        expect:
        numbers(read("$title\n1.5\n".getBytes(encoding), [title], options)) == [[1.5d]]

        where:
        title       | encoding       | options
        'Stärke €'  | 'windows-1252' | [:]
        'Stärke €'  | 'UTF-8'        | [:]
        'Поток'     | 'windows-1251' | [encoding: 'windows-1251']
    }

    def 'titles that differ only in case are told apart'() {
        expect:
        numbers(read('k,K\n1,2\n', ['K', 'k'])) == [[2d], [1d]]
    }

    def 'each skipped row is counted under its reason'() {
        when:
        def table = read('Flow,Speed,Density\nveh/h,mph,veh/mi\n' + BODY * 2 +
                ',1,2\nNULL,1,2\n1,2,NA\n1,NA,2\n1,2\n1,2,3,4\n' +
                'Total,1,2\n1,2,Inf\n')

        then:
        table.lines().toList() == [3, 4, 5, 6, 7, 8, 12]
        table.skips()*.toString() == [
            "2 rows: no number in column 'Density' (lines 2, 16; the first is 'veh/mi')",
            "2 rows: no value in column 'Flow' (lines 9, 10)",
            "1 row: no value in column 'Density' (line 11)",
            '1 row: too few cells (line 13)',
            '1 row: too many cells (line 14)',
            "1 row: a summary of other rows (line 15: 'Total')",
        ]
    }

    def 'an error in a workbook is skipped and counted'() {
        expect:
        read(Workbooks.of(Data: SHEET + [['#DIV/0!', 1, 2], [null, 1, 2]])).skips()*.count() == [1L, 1L]
    }

    def '#doubt is refused, and #option settles it'() {
        when:
        read(content, columns)

        then:
        BadInput bad = thrown()
        bad.message.contains("${option.keySet().first()}: '")
        numbers(read(content, columns, option)) == [settled]

        where:
        doubt                 | content                                  | columns | option           | settled
        'a comma in 1,680'    | 'a;b\n1,680;1\n924;2\n'                  | ['a']   | [decimal: '.']   | [1680d, 924d]
        'a comma in 1,680'    | 'a;b\n1,680;1\n924;2\n'                  | ['a']   | [decimal: ',']   | [1.68d, 924d]
        'a point in 1.680'    | 'a\tb\n1.680\t1\n924\t2\n'               | ['a']   | [decimal: ',']   | [1680d, 924d]
        'one number or two'   | '12,5\n13,7\n'                           | [1]     | [decimal: ',']   | [12.5d, 13.7d]
        'one number or two'   | '12,5\n13,7\n'                           | [1]     | [separator: ','] | [12d, 13d]
        'both marks'          | 'a;b\n1.5;1\n2,5;2\n3.5;2\n'             | ['a']   | [decimal: '.']   | [1.5d, 3.5d]
        'two sheets'          | Workbooks.of(A: SHEET, B: SHEET.take(2)) | ['Flow'] | [sheet: 'B']    | [1680d]
    }

    def 'three decimals alone are no doubt where thousands could not be meant'() {
        expect:
        numbers(read(content, ['a'])) == [[1.68d, 24.4d]]

        where:
        content << ['a,b\n1.680,1\n24.400,2\n', 'a b\n1.680 1\n24.400 2\n', 'a;b\n1,680;0,5\n24,400;2\n',
                'a\n1,68\n24,4\n']
    }

    def '#fault is refused by its cause'() {
        when:
        read(content)

        then:
        BadInput bad = thrown()
        bad.message.contains(cause)

        where:
        fault                     | content                              | cause
        'an empty file'           | ''                                   | 'is empty'
        'a header alone'          | 'Flow,Density\n'                     | 'no rows below its header'
        'a misspelt title'        | GERMAN.replace('Density', 'Densty')  | "Did you mean 'Densty'?"
        'a title with a unit'     | CLEAN.replace('Flow', 'Flow (veh/h)') | "Did you mean 'Flow (veh/h)'?"
        'no header'               | BODY                                 | 'Pick columns by position'
        'two columns of one name' | CLEAN.replace('Speed', 'Flow')       | 'position: 1 or 2'
        'bare decimal commas'     | CLEAN.tr('.', ',')                   | 'cells stand where 3 are expected'
        'a column of text'        | 'Flow,Density\n1,low\n2,high\n'      | "'low' in column 'Density' is not a number"
        'an empty column'         | 'Flow,Density\n1,\n2,\n'             | "no value in column 'Density'"
        'an open quote'           | CLEAN.replace('924', '"924')         | 'line 3: a quote opens'
        'a binary file'           | [1, 0, 0, 0, 0, 2] as byte[]         | 'not text'
        'an old workbook'         | 'd0cf11e0a1b11ae1'.decodeHex()       | '.xls'
        'a cut workbook'          | Arrays.copyOf(Workbooks.of(A: SHEET), 300) | 'cannot be read as an .xlsx'
        'a cut gzip file'         | Arrays.copyOf(gzipped(CLEAN.bytes), 40)    | 'cannot be read'
    }

    @RestoreSystemProperties
    def 'the limit #key is held'() {
        given:
        System.setProperty("driftlab.limit.$key", '5')

        when:
        read(CLEAN + 'x' * 100_000)

        then:
        BadInput bad = thrown()
        bad.message.contains(key)

        where:
        key << ['dataValues', 'dataLine']
    }

    @RestoreSystemProperties
    def 'the limit #key is exact for #what'() {
        when:
        System.setProperty("driftlab.limit.$key", "$amount")

        then:
        numbers(read(content)) == NUMBERS

        when:
        System.setProperty("driftlab.limit.$key", "${amount - 1}")
        read(content)

        then:
        BadInput bad = thrown()
        bad.message.contains(key)

        where:
        key          | what                   | amount  | content
        'dataValues' | 'a table with a title' | 6       | 'Station 7\n' + CLEAN
        'dataValues' | 'a workbook'           | 6       | Workbooks.of(one: SHEET)
        'dataLine'   | 'a short row'          | 18      | CLEAN
        'dataLine'   | 'a long row'           | 200_007 | CLEAN.replace('66.2', 'x' * 200_000)
        'dataLine'   | 'wide characters'      | 100_007 | CLEAN.replace('66.2', '\u00e9\ud83d\ude97' * 50_000)
        'dataLine'   | 'a row of three lines' | 101     | CLEAN.replace('66.2', '"' + (['x' * 30] * 3).join('\n') + '"')
        'dataLine'   | 'a workbook'           | 65      | Workbooks.of([one: SHEET], '66.2', '1' * 60)
    }

    def 'damaged tables give numbers or a message, and nothing else'() {
        given:
        def random = new Random(1)
        def signs = ',;\t"\n. e-#|\r'.bytes
        int refused = 0

        when:
        300.times { trial ->
            byte[] bytes = [CLEAN, GERMAN, BODY][trial % 3].bytes
            (1 + random.nextInt(6)).times { bytes[random.nextInt(bytes.length)] = signs[random.nextInt(signs.length)] }
            try {
                def table = read(bytes, trial % 2 == 0 ? ['Flow'] : [3, 1])
                assert table.lines().length > 0
            } catch (BadInput ignored) {
                refused++
            }
        }

        then:
        refused in 1..299
    }

    private NumericTable read(content, List columns = ['Density', 'Flow'], Map options = [:]) {
        def file = Files.write(folder.resolve('table.dat'), content instanceof byte[] ? content :
                content.getBytes('UTF-8'))
        def format = new FileFormat(options.separator as Character, options.decimal as Character, options.header,
                options.sheet ? choice(options.sheet) : null, options.encoding, null, null)
        NumericTable.read(new ColumnRequest(file, 'table.dat', columns.collect { choice(it) },
                [ColumnUse.NUMBER] * columns.size(), format, Position.NOWHERE))
    }

    private static FileFormat.Choice choice(wanted) {
        wanted instanceof Number ? new FileFormat.Choice('', wanted, Position.NOWHERE) :
                new FileFormat.Choice(wanted, 0, Position.NOWHERE)
    }

    private static List numbers(NumericTable table) {
        table.columns()*.toList()
    }

    private static byte[] gzipped(byte[] content) {
        def bytes = new ByteArrayOutputStream()
        new GZIPOutputStream(bytes).withCloseable { it.write(content) }
        bytes.toByteArray()
    }
}
