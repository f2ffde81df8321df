package driftlab.report

import driftlab.Lab
import driftlab.figure.scene.Xml
import java.util.concurrent.TimeUnit
import spock.lang.Shared
import spock.lang.Specification
import spock.lang.TempDir

/** Runs with {@code mvn test -Pbrowser}. The page stands in a frame, as no window is as narrow as a phone. */
class ReportInBrowser extends Specification {
    static final String PROBE = '''
        const view = frames[0], page = view.document, all = s => [...page.querySelectorAll(s)];
        const box = e => e.getBoundingClientRect(), inside = (a, b) =>
            a.left >= b.left - 1 && a.right <= b.right + 1 && a.top >= b.top - 1 && a.bottom <= b.bottom + 1;
        const table = all('.table')[0], fraction = all('.equations mfrac')[0].children;
        table.scrollTop = 2000;
        document.title = Object.entries({
            fitsWidth: page.documentElement.scrollWidth <= view.innerWidth,
            fetchesNothing: view.performance.getEntriesByType('resource').length == 0,
            alertsOnFirstScreen: all('[role=alert]').filter(e => box(e).bottom < view.innerHeight).length == 2,
            fractionsStacked: box(fraction[0]).bottom <= box(fraction[1]).top,
            labelsInsideFigures: all('svg text').every(e => inside(box(e), box(e.ownerSVGElement))),
            labelsLegible: all('svg text').length > 20 && all('svg text').every(e => box(e).height >= 7),
            tableScrolls: table.scrollTop > 0 && box(table).height < view.innerHeight,
            headerStays: Math.abs(box(all('th')[0]).top - box(table).top) < 3,
        }).map(([name, holds]) => name + '=' + holds).join(' ');'''

    @TempDir
    File folder

    @Shared
    String page = Pages.of(Lab.runFold('''
        sweep N: 1..150; paths 20; time until: 5, step: 0.05
        measure flow: last(q), speed: last(v)
        warn N > 140, 'the road is nearly full'
        expect mean(flow) < 100
        output { figure('three', x: 'density k', y: 'flow q') {
            3.times { panel title: "σ = $it"; points x: k, y: flow, color: speed > 50 }
        } }'''), '// ' + 'a long line ' * 40)

    def 'the report can be read at a width of #width'() {
        given:
        def host = new File(folder, 'host.html')
        host.setText("""<!DOCTYPE html><meta charset="utf-8"><body onload="${Xml.escaped(PROBE)}">
            <iframe width="$width" height="$height" srcdoc="${Xml.escaped(page)}"></iframe>""", 'UTF-8')

        when:
        def checks = dump(host).find(/<title>(.*?)<\/title>/) { it[1] }.tokenize()

        then:
        checks.size() == 8
        checks.findAll { !it.endsWith('=true') } == []

        where:
        width | height
        1280  | 800
        375   | 667
    }

    private String dump(File host) {
        def folders = System.getenv('PATH').tokenize(File.pathSeparator)
        def browser = [['chromium', 'chromium-browser', 'google-chrome'], folders]
                .combinations().collect { name, path -> new File(path, name) }.find { it.canExecute() }
        assert browser, 'there is no Chromium on the PATH'
        def command = [browser, '--headless', '--disable-gpu', '--disable-background-networking',
                       '--host-resolver-rules=MAP * ~NOTFOUND', "--user-data-dir=$folder/profile", '--dump-dom']
        // Chromium's sandbox refuses to start as root.
        command += System.getProperty('user.name') == 'root' ? ['--no-sandbox'] : []
        def output = new File(folder, 'dom.html')
        def process = new ProcessBuilder((command + host.toURI())*.toString())
                .redirectOutput(output).redirectError(ProcessBuilder.Redirect.DISCARD).start()
        try {
            assert process.waitFor(60, TimeUnit.SECONDS)
        } finally {
            process.destroy()
        }
        output.getText('UTF-8')
    }
}
