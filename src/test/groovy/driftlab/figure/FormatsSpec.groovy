package driftlab.figure

import driftlab.figure.chart.Axis
import driftlab.figure.chart.Chart
import driftlab.figure.chart.MarkStyle
import driftlab.figure.chart.Mark
import driftlab.figure.chart.Sheet
import driftlab.figure.chart.SheetLayout
import driftlab.figure.scene.Shape
import driftlab.figure.scene.Typeface
import java.util.zip.InflaterInputStream
import javax.imageio.ImageIO
import javax.xml.parsers.DocumentBuilderFactory
import spock.lang.Requires
import spock.lang.Specification
import spock.lang.TempDir

class FormatsSpec extends Specification {
    static final String LABEL = 'σ < 1 & "</text>"'
    static final Sheet SHEET = Sheet.of(Chart.of(Axis.linear(LABEL), Axis.linear('y\u0001'), [
        new Mark.Points([1, 2, 4] as double[], [3, 1, 2] as double[], MarkStyle.of('', 0x123456).sized(9))]))

    @TempDir
    File folder

    def scene = SheetLayout.set(SHEET).scene()
    def centres = scene.shapes().find { it instanceof Shape.Dots }.centres().toList().collate(2)

    def 'SVG is well-formed, keeps labels as text, and has each marker in its place'() {
        when:
        def svg = DocumentBuilderFactory.newInstance().newDocumentBuilder()
                .parse(new ByteArrayInputStream(Drawing.of('f', SHEET, []).svg().getBytes('UTF-8')))
        def all = { tag -> svg.getElementsByTagName(tag).with { nodes -> (0..<nodes.length).collect(nodes.&item) } }
        def moves = all('path').find { it.getAttribute('stroke') == '#123456' }
                .getAttribute('d').split('h.01z').collect { it.findAll(/-?[\d.]+/)*.toDouble() }

        then:
        LABEL in all('text')*.textContent
        moves.size() == 3
        [[0, 1, 2], [0, 1]].combinations().every { n, i -> Math.abs(moves[0..n].sum { it[i] } - centres[n][i]) < 0.01 }
    }

    @Requires({ Typeface.obstacle('σ').empty })
    def 'PNG has 300 dots to the inch, and each marker in its place'() {
        when:
        def image = ImageIO.read(new ByteArrayInputStream(Drawing.of('f', SHEET, ['png']).otherFormats().png))
        def zoom = 300 / 96

        then:
        image.width == Math.round(scene.width() * zoom)
        centres.every { x, y -> (image.getRGB(x * zoom as int, y * zoom as int) & 0xFFFFFF) == 0x123456 }
    }

    @Requires({ Typeface.obstacle('σ').empty })
    def 'PDF has a true index, the size of the scene, and the same bytes each time'() {
        when:
        def bytes = Drawing.of('f', SHEET, ['pdf']).otherFormats().pdf
        def pdf = new String(bytes, 'ISO-8859-1')
        def offsets = pdf.findAll(/(\d{10}) 00000 n/) { it[1] as int }
        def stream = pdf.indexOf('stream\n') + 7
        def page = new InflaterInputStream(new ByteArrayInputStream(bytes, stream, bytes.length - stream)).text

        then:
        offsets.collect { pdf[it..it + 6] } == (1..4).collect { "$it 0 obj".toString() }
        pdf.startsWith('xref', pdf.find(/startxref\n(\d+)/) { it[1] } as int)
        pdf.find(/MediaBox\[0 0 ([\d.]+)/) { it[1] } as double == 0.75 * scene.width()
        page.contains('0.071 0.204 0.337 rg')
        bytes == Drawing.of('f', SHEET, ['pdf']).otherFormats().pdf
    }

    @Requires({ Typeface.obstacle('σ').empty })
    def 'a character that no font has is named'() {
        expect:
        Typeface.obstacle('a' + Character.toString(0xE0F00)).get().contains('no font on this machine has the character')
    }

    @Requires({ os.linux })
    def 'with no fonts, SVG is the same, and PNG is refused before the run'() {
        given:
        def source = new File(folder, 'NoFonts.java')
        source.text = '''
            import driftlab.figure.*;
            public class NoFonts {
                public static void main(String[] texts) {
                    var study = driftlab.script.Studies.parse(texts[0], java.nio.file.Path.of("."));
                    var plain = driftlab.experiment.Planner.plan(study.experiments().get(0));
                    Figures.check(plain);
                    System.out.println(Figures.draw(driftlab.run.Runner.run(plain)).get(0).svg().hashCode());
                    Figures.check(driftlab.experiment.Planner.plan(study.experiments().get(1)));
                }
            }'''
        def figure = { "sweep a: 1..3; output { figure('f', format: '$it') { line x: a, y: a / 7 } }" }
        def script = "model('m') { ${Sheets.MODEL} }\n" +
                ['svg', 'png'].collect { "experiment('$it') { model 'm'; ${figure(it)} }" }.join('\n')
        def builder = new ProcessBuilder([
            "${System.getProperty('java.home')}/bin/java", '-XX:TieredStopAtLevel=1', "-Duser.home=$folder",
            '-Duser.language=de', '-cp', System.getProperty('java.class.path'), source, script]*.toString())
        builder.environment().FONTCONFIG_FILE = new File(folder, 'fonts.conf').tap { text = '<fontconfig/>' }.path

        when:
        def output = builder.redirectErrorStream(true).start().text

        then:
        output.contains("${Figures.draw(Sheets.run(figure('svg')))[0].svg().hashCode()}\n")
        output =~ /BadInput: .*figure 'f' cannot be drawn as PNG or PDF: .*no fonts/
    }
}
