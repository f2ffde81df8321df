package driftlab.data.read

import java.util.zip.ZipEntry
import java.util.zip.ZipOutputStream

/** Writes the least that makes an .xlsx file, after ECMA-376 part 1. */
class Workbooks {
    static final String MAIN = 'http://schemas.openxmlformats.org/spreadsheetml/2006/main'
    static final String RELATIONS = 'http://schemas.openxmlformats.org/officeDocument/2006/relationships'
    static final String STRICT = 'http://purl.oclc.org/ooxml/officeDocument/relationships'
    static final String FROM_1904 = '<workbookPr date1904="1"/><sheets>'
    static final String PACKAGE = 'http://schemas.openxmlformats.org/package/2006'
    static final String TYPE = 'application/vnd.openxmlformats-officedocument.spreadsheetml'

    /** Each sheet is rows of numbers, texts and nulls. A text that starts with # is an error, and a map any cell. */
    static byte[] of(Map<String, List<List>> sheets, String from = '', String to = '') {
        def names = sheets.keySet().toList()
        def parts = [
            '[Content_Types].xml': """<Types xmlns="$PACKAGE/content-types"><Override PartName="/xl/workbook.xml"
                ContentType="${TYPE}.sheet.main+xml"/></Types>""",
            'xl/styles.xml': """<styleSheet xmlns="$MAIN"><numFmts><numFmt numFmtId="164" formatCode="d/m/yy h:mm"/>
                </numFmts><cellXfs><xf numFmtId="0"/><xf numFmtId="164"/></cellXfs></styleSheet>""",
            'xl/workbook.xml': """<workbook xmlns="$MAIN" xmlns:r="$RELATIONS"><sheets>""" +
                names.indexed(1).collect { i, name -> """<sheet name="$name" sheetId="$i" r:id="r$i"/>""" }.join() +
                '</sheets></workbook>',
            'xl/_rels/workbook.xml.rels': """<Relationships xmlns="$PACKAGE/relationships">""" +
                (1..names.size()).collect {
                    """<Relationship Id="r$it" Type="$RELATIONS/worksheet" Target="worksheets/sheet${it}.xml"/>"""
                }.join() + '</Relationships>',
        ]
        names.eachWithIndex { name, i -> parts["xl/worksheets/sheet${i + 1}.xml"] = sheet(sheets[name]) }
        def bytes = new ByteArrayOutputStream()
        new ZipOutputStream(bytes).withCloseable { zip ->
            parts.each { path, text ->
                zip.putNextEntry(new ZipEntry(path))
                zip.write(text.toString().replace(from, to).getBytes('UTF-8'))
            }
        }
        bytes.toByteArray()
    }

    private static String sheet(List<List> rows) {
        def body = rows.indexed(1).collect { line, cells ->
            def row = cells.indexed().collect { i, value -> cell("${'ABCDEF'[i]}$line", value) }
            """<row r="$line">${row.join()}</row>"""
        }
        """<worksheet xmlns="$MAIN"><sheetData>${body.join()}</sheetData></worksheet>"""
    }

    private static String cell(String place, value) {
        switch (value) {
            case null: return ''
            case Number: return """<c r="$place"><v>$value</v></c>"""
            case Map: return """<c r="$place" s="${value.style ?: 0}" t="${value.type ?: 'n'}">""" +
                    """<f>$value.formula</f><v>$value.value</v></c>"""
            case ~/#.*/: return """<c r="$place" t="e"><v>$value</v></c>"""
            default: return """<c r="$place" t="inlineStr"><is><t>$value</t></is></c>"""
        }
    }
}
