package driftlab.cli

import spock.lang.Specification

class ProgressSpec extends Specification {
    def told = new StringWriter()
    double now = 0

    def 'a log gets a line for each tenth, however long the run'() {
        given:
        def progress = progress(false)

        when:
        1000.times {
            now += 60
            progress.advance(1)
        }

        then:
        told.toString().readLines().size() == 9
        told.toString().readLines().first() == '  10%, about 15 h left'
        !told.toString().contains('\r')
    }

    def 'a screen gets one line, whose estimate leaves out the resumed work'() {
        given:
        def progress = progress(true)

        when:
        progress.advance(400)
        progress.measureFromHere()
        now += 5
        progress.advance(100)

        then:
        told.toString() == "\r  [${'#' * 15}${'-' * 15}] 50%, about 25 s left"
    }

    def 'a slow start is soon forgotten'() {
        given:
        def progress = progress(true)

        when: 'three seconds at 1 a second, then seven at 50'
        ([1] * 3 + [50] * 7).each {
            now += 1
            progress.advance(it)
        }

        then:
        told.toString().strip().endsWith('35%, about 13 s left')
    }

    private Progress progress(boolean screen) {
        new Progress(new Terminal(new PrintWriter(Writer.nullWriter()), new PrintWriter(told), screen), 1000, { now })
    }
}
