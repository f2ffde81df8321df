package driftlab.report.math

import driftlab.script.Scripts
import javax.xml.parsers.DocumentBuilderFactory
import spock.lang.Specification

class NotationSpec extends Specification {
    def '#source is set as #latex'() {
        given:
        def e = Scripts.expression(source)
        def math = DocumentBuilderFactory.newInstance().newDocumentBuilder()
                .parse(new ByteArrayInputStream("<math>${MathMl.NOTATION.of(e)}</math>".getBytes('UTF-8')))

        expect:
        Latex.NOTATION.of(e).replaceAll(/ |\\left|\\right/, '') == latex
        math.documentElement.textContent == letters
        ['mfrac', 'msup', 'msub'].every { tag ->
            def nodes = math.getElementsByTagName(tag)
            (0..<nodes.length).every { nodes.item(it).childNodes.length == 2 }
        }

        where:
        source               | latex                                             | letters
        'sigma1 * Omega'     | /\sigma_{1}\,\Omega/                              | 'σ1Ω'
        'ρ * Nmax * rate_in' | /\rho\,N_{\mathrm{max}}\,\mathrm{rate}_{\mathrm{in}}/ | 'ρNmaxratein'
        'a - (b - c)'        | 'a-(b-c)'                                         | 'a−(b−c)'
        'a - -b * c'         | /a-(-b\,c)/                                       | 'a−(−bc)'
        '(a + b) / (c * 2)'  | /\frac{a+b}{c\cdot2}/                             | 'a+bc⋅2'
        '(a / b)**2'         | /(\frac{a}{b})^{2}/                               | '(ab)2'
        '(-a)**(b + 1)'      | '(-a)^{b+1}'                                      | '(−a)b+1'
        '-(a**2)'            | '-a^{2}'                                          | '−a2'
        '2.5e-9**a'          | /(2.5\times10^{-9})^{a}/                          | '(2.5×10−9)a'
        'sqrt(abs(a))'       | /\sqrt{|a|}/                                      | '|a|'
        'a < b && !(c >= 1)' | /a<b\land\lnot(c\ge1)/                            | 'a<b∧¬(c≥1)'
        'a > 0 ? 1 : b'      | /\begin{cases}1&\mathrm{if}\,\,a>0\\b&\mathrm{otherwise}\end{cases}/ |
                '{1ifa>0botherwise'
    }

    def '#source reads as #readable'() {
        given:
        def values = [a: 1.7d, b: -0.6d]

        expect:
        Tidy.of(Scripts.expression(source)).toString() == readable
        Math.abs(Scripts.expression(readable).evaluate(values) - Scripts.expression(source).evaluate(values)) < 1e-11

        where:
        source                | readable
        'a / 3'               | 'a / 3'
        '-2 * a / (3 * b)'    | '-2 * a / (3 * b)'
        '0.1 * a + 0.2 * a'   | '0.3 * a'
        'a * b / a + b - b'   | 'b'
        'a**(1 / 3)'          | 'a**(1 / 3)'
    }

    def 'prose is safe in LaTeX'() {
        expect:
        Latex.prose('5% of a_b & η1 < {c}') == '5\\% of a\\_b \\& $\\eta$1 $<$ \\{c\\}'
    }
}
