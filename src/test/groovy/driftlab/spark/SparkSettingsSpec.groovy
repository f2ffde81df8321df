package driftlab.spark

import spock.lang.Specification

class SparkSettingsSpec extends Specification {
    def "the user's settings win, and their executor flags come after ours"() {
        given:
        def given = ['spark.master': 'local', 'spark.driver.host': 'localhost', 'spark.log.level': 'INFO',
                     'spark.ui.enabled': 'true', 'spark.executor.extraJavaOptions': '-Db=2']

        when:
        def settings = SparkSettings.complete(
                given + ['spark.executor.defaultJavaOptions': '-Da=2'], ['-Da=1', '-Db=1'])

        then:
        settings.subMap(given.keySet()) == given
        settings['spark.executor.defaultJavaOptions'] == '-Da=1 -Db=1 -Da=2'
    }

    def 'under the master #master the driver is bound to #host'() {
        expect:
        SparkSettings.complete(['spark.master': master], [])['spark.driver.host'] == host

        where:
        master                   | host
        'local'                  | '127.0.0.1'
        'local[*]'               | '127.0.0.1'
        'spark://127.0.0.1:7077' | null
        'yarn'                   | null
    }
}
