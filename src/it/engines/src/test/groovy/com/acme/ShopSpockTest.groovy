package com.acme

import spock.lang.Specification

class ShopSpockTest extends Specification {
    def "taxes a cart"() {
        expect:
        if (code == "JPY") {
            Bug.show()
        }
        cents > 0

        where:
        code  | cents
        "EUR" | 104
        "JPY" | 5
    }

    def hangs() {
        expect:
        Bug.endTheJvm()
    }
}
